package org.lookalike.input.json;

import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.lookalike.input.Row;
import org.lookalike.input.RowFormat;
import org.lookalike.input.RowReader;
import org.lookalike.input.text.DelimitedFormat;
import org.lookalike.input.text.Sample;
import org.lookalike.io.Packet;
import org.lookalike.mapreduce.FileSlice;

/**
 * JSON Lines.
 *
 * @param columns dotted paths
 * @param unseen those that the first lines lack; tasks are not told
 * @param listColumn a list there makes a row of each element, and one elsewhere a malformed row; if
 *     it is negative, every list is one value with commas
 * @param optionalColumn an object or a list there is a missing value; it may be negative
 */
public record JsonFormat(
    DelimitedFormat lines,
    List<String> columns,
    List<String> unseen,
    int listColumn,
    int optionalColumn)
    implements RowFormat {
  public static final String NAME = "json";

  /** Null unless most of the first lines are objects. Its columns are the sample's paths. */
  public static @Nullable JsonFormat of(Sample sample) throws IOException {
    List<Row> rows = sample.rows(sample.lines());
    long objects =
        rows.stream()
            .map(row -> row.cell(0))
            .filter(line -> line.startsWith("{") && line.endsWith("}"))
            .count();
    if (objects == 0 || 2 * objects < rows.size()) {
      return null;
    }
    List<String> paths =
        JsonLine.pathsIn(sample.text().lines().filter(line -> !line.isBlank()).toList());
    return paths.isEmpty()
        ? null
        : new JsonFormat(
            DelimitedFormat.of(sample, sample.lines(), null), paths, List.of(), -1, -1);
  }

  /** The same with more columns, which later lines may have. */
  public JsonFormat with(List<String> more) {
    return new JsonFormat(
        lines,
        Stream.concat(columns.stream(), more.stream()).toList(),
        more,
        listColumn,
        optionalColumn);
  }

  /** The first rows. A line that is no object is a row of one cell. */
  public List<Row> rows(Sample sample) throws IOException {
    JsonLine parser = new JsonLine(this, column -> true, null);
    return sample.rows(
        lines.syntax(),
        line -> {
          if (parser.parse(line)) {
            parser.fill(line);
          }
        });
  }

  @Override
  public RowFormat withListsIn(int column, int optional) {
    return new JsonFormat(lines, columns, unseen, column, optional);
  }

  @Override
  public boolean splittable() {
    return lines.splittable();
  }

  @Override
  public RowReader open(Configuration conf, FileSlice slice, IntPredicate wanted)
      throws IOException {
    Shapes shapes = new Shapes(columns.size(), wanted);
    return new JsonRows(
        lines.openLines(conf, slice, shapes), shapes, new JsonLine(this, wanted, shapes));
  }

  @Override
  public void write(Packet packet) {
    lines.write(packet.putText(NAME));
    packet.putNumber(columns.size());
    columns.forEach(packet::putText);
    packet.putSigned(listColumn).putSigned(optionalColumn);
  }

  /** Reads what follows the lines' format. */
  public static JsonFormat read(DelimitedFormat lines, Packet packet) {
    return new JsonFormat(
        lines,
        Stream.generate(packet::getText).limit(packet.getInt()).toList(),
        List.of(),
        (int) packet.getSigned(),
        (int) packet.getSigned());
  }
}
