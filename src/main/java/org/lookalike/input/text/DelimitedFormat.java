package org.lookalike.input.text;

import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.lookalike.input.Row;
import org.lookalike.input.RowFormat;
import org.lookalike.input.RowReader;
import org.lookalike.io.Packet;
import org.lookalike.mapreduce.FileSlice;

/**
 * CSV, TSV and their kin.
 *
 * @param dataOffset where the rows begin, after any mark, title and header
 * @param dataLine the number of the line that begins there
 */
public record DelimitedFormat(
    Syntax syntax, long dataOffset, long dataLine, List<String> columns, boolean splittable)
    implements RowFormat {
  public static final String NAME = "delimited";

  /** The rows below a header, or all the rows. */
  public static DelimitedFormat of(Sample sample, Syntax syntax, @Nullable Row header) {
    return header == null
        ? new DelimitedFormat(syntax, sample.textOffset(), 1, List.of(), sample.isSeekable())
        : new DelimitedFormat(
            syntax, header.end(), header.nextLine(), header.cells(), sample.isSeekable());
  }

  /** Finds the delimiter, and the first row that passes as a header. */
  public static DelimitedFormat detect(Sample sample, TextOptions options, Predicate<Row> isHeader)
      throws IOException {
    Table table = Delimiters.detect(sample, options, isHeader);
    return of(sample, table.syntax(), table.namedHeader());
  }

  public DelimitedFormat unsplit() {
    return new DelimitedFormat(syntax, dataOffset, dataLine, columns, false);
  }

  @Override
  public RowReader open(Configuration conf, FileSlice slice, IntPredicate wanted)
      throws IOException {
    return new TextRows(conf, slice, this, null);
  }

  /** The same, with a cutter that tries each line first. */
  public RowReader openLines(Configuration conf, FileSlice slice, LineCutter cutter)
      throws IOException {
    return new TextRows(conf, slice, this, cutter);
  }

  @Override
  public void write(Packet packet) {
    syntax.write(packet.putText(NAME));
    packet.putNumber(dataOffset).putNumber(dataLine).putNumber(columns.size());
    columns.forEach(packet::putText);
    packet.putNumber(splittable ? 1 : 0);
  }

  /** Reads what follows the name. */
  public static DelimitedFormat read(Packet packet) {
    return new DelimitedFormat(
        Syntax.read(packet),
        packet.getNumber(),
        packet.getNumber(),
        Stream.generate(packet::getText).limit(packet.getInt()).toList(),
        packet.getInt() == 1);
  }
}
