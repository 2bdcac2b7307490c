package org.lookalike.input.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.lookalike.input.RawRow;
import org.lookalike.input.Row;
import org.lookalike.input.RowFormat;
import org.lookalike.input.RowReader;
import org.lookalike.input.text.DelimitedFormat;
import org.lookalike.input.text.Sample;
import org.lookalike.io.Packet;
import org.lookalike.mapreduce.FileSlice;

/**
 * The Common and Combined Log Formats.
 *
 * @param pathSegments how many segments of a path to keep, or 0 for all
 */
public record AccessLogFormat(DelimitedFormat lines, int pathSegments) implements RowFormat {
  public static final String NAME = "access log";

  public static boolean matches(Sample sample) throws IOException {
    if (!sample.mayHold("] \"")) {
      return false;
    }
    List<Row> rows = sample.rows(sample.lines());
    AccessLogLine parser = new AccessLogLine();
    int parsed = 0;
    for (Row row : rows) {
      byte[] line = row.cell(0).getBytes(UTF_8);
      parsed += parser.parse(line, 0, line.length, 0) ? 1 : 0;
    }
    return parsed > 0 && 2 * parsed >= rows.size();
  }

  @Override
  public List<String> columns() {
    return List.of("client", "user", "path", "time");
  }

  @Override
  public boolean splittable() {
    return lines.splittable();
  }

  @Override
  public RowReader open(Configuration conf, FileSlice slice, IntPredicate wanted)
      throws IOException {
    AccessLogLine parser = new AccessLogLine();
    return new CutLines(lines.open(conf, slice, wanted), row -> cut(parser, row));
  }

  private void cut(AccessLogLine line, RawRow row) {
    int client = row.start(0);
    if (line.parse(row.bytes, client, row.end(0), pathSegments)) {
      boolean unknown = line.clientEnd == client + 1 && row.bytes[client] == '-';
      row.set(0, client, unknown ? client : line.clientEnd);
      row.add(line.userStart, line.userEnd);
      row.add(line.pathStart, line.pathEnd);
      row.add(line.timeStart, line.timeEnd);
    } else {
      row.fault = "not in the Common Log Format";
    }
  }

  @Override
  public void write(Packet packet) {
    lines.write(packet.putText(NAME));
    packet.putNumber(pathSegments);
  }

  private record CutLines(RowReader lines, Consumer<RawRow> cutter) implements RowReader {
    @Override
    public @Nullable RawRow next() throws IOException {
      RawRow row = lines.next();
      if (row != null) {
        cutter.accept(row);
      }
      return row;
    }

    @Override
    public long position() throws IOException {
      return lines.position();
    }

    @Override
    public void close() throws IOException {
      lines.close();
    }
  }
}
