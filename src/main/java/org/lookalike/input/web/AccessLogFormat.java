package org.lookalike.input.web;

import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.lookalike.input.Row;
import org.lookalike.input.RowReader;
import org.lookalike.input.text.DelimitedFormat;
import org.lookalike.input.text.Sample;
import org.lookalike.io.Packet;
import org.lookalike.mapreduce.FileSlice;

/** The Common and Combined Log Formats, and their usual variations. */
public record AccessLogFormat(DelimitedFormat lines) implements WebFormat {
  public static final String NAME = "access log";

  private static final List<String> COLUMNS =
      Stream.of(WebField.values()).map(WebField::label).toList();

  public static AccessLogFormat of(Sample sample) {
    return new AccessLogFormat(DelimitedFormat.of(sample, sample.lines(), null));
  }

  public static boolean matches(Sample sample) throws IOException {
    if (!sample.mayHold("] \"") && !sample.mayHold(" HTTP/")) {
      return false;
    }
    List<Row> rows = of(sample).rows(sample);
    long parsed = rows.stream().filter(row -> row.cells().size() > 1).count();
    return parsed > 0 && 2 * parsed >= rows.size();
  }

  @Override
  public List<String> columns() {
    return COLUMNS;
  }

  @Override
  public int columnOf(WebField field) {
    return COLUMNS.indexOf(field.label());
  }

  @Override
  public boolean clocksAreUtc() {
    return false;
  }

  @Override
  public List<Row> rows(Sample sample) throws IOException {
    return sample.rows(lines.syntax(), new AccessLogCutter(column -> true));
  }

  @Override
  public RowReader open(Configuration conf, FileSlice slice, IntPredicate wanted)
      throws IOException {
    return new CutLines(lines.open(conf, slice, wanted), new AccessLogCutter(wanted));
  }

  @Override
  public void write(Packet packet) {
    lines.write(packet.putText(NAME));
  }
}
