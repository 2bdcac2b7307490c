package org.lookalike.input.log;

import java.io.IOException;
import java.util.function.ObjLongConsumer;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Words;
import org.lookalike.input.RawRow;
import org.lookalike.input.RowCount;
import org.lookalike.input.RowReader;
import org.lookalike.input.RowReport;
import org.lookalike.input.VisitBatch;
import org.lookalike.io.Locations;
import org.lookalike.mapreduce.FileSlice;
import org.lookalike.mapreduce.SliceInputFormat.SliceReader;

/** Reads a slice of a log in batches, and accounts for every row. */
public final class LogReader implements SliceReader<VisitBatch> {
  /** Lets a task report progress even while every row is left out. */
  private static final int MOST_ROWS_IN_BATCH = 1 << 16;

  private final String file;
  private final RowReader rows;
  private final RowFilter filter;
  private final RowFindings findings;
  private final VisitParser parser;
  private final boolean countsRows;
  private final ObjLongConsumer<RowCount> counters;
  private final VisitBatch batch = new VisitBatch();
  private int shown;

  /** The slice's descriptor is its packed {@link Dialect}. */
  public LogReader(Configuration conf, FileSlice slice, ObjLongConsumer<RowCount> counters)
      throws IOException {
    file = Locations.show(slice.file());
    Dialect dialect = Dialect.unpack(slice.descriptor());
    rows = dialect.format().open(conf, slice, dialect::uses);
    filter = new RowFilter(dialect.layout());
    findings = new RowFindings(file);
    parser = new VisitParser(dialect, batch, findings);
    countsRows = dialect.layout().amount() == Layout.NONE;
    this.counters = counters;
  }

  @Override
  public @Nullable VisitBatch next() throws IOException {
    batch.clear();
    int read = 0;
    int used = 0;
    while (read < MOST_ROWS_IN_BATCH && !batch.isFull()) {
      int taken = countsRows ? rows.offerRows(parser) : 0;
      RawRow row = taken > 0 ? null : rows.next();
      if (taken == 0 && row == null) {
        break;
      }
      read += row == null ? taken : 1;
      used += row == null ? taken : take(row) ? 1 : 0;
    }
    counters.accept(RowCount.READ, read);
    counters.accept(RowCount.USED, used);
    if (!findings.isEmpty()) {
      counters.accept(RowCount.UNDATED, findings.rows(RowReport.Kind.UNDATED));
      findings.drainTo(batch.reports());
    }
    return read == 0 ? null : batch;
  }

  /** Returns whether the row is used. */
  private boolean take(RawRow row) {
    RowCount fate = filter.judge(row);
    fate = fate == RowCount.USED ? parser.parse(row) : fate;
    if (fate != RowCount.USED) {
      leaveOut(row, row.fields > 0 && row.isBlankFrom(0) ? RowCount.EMPTY : fate);
    }
    if (row.innerBreaks > 0) {
      counters.accept(RowCount.MULTI_LINE, 1);
    }
    if (row.miscut) {
      findings.add(RowReport.Kind.MISCUT, file, row, "a quoted field across a split");
    }
    return fate == RowCount.USED;
  }

  private void leaveOut(RawRow row, RowCount fate) {
    counters.accept(fate, 1);
    if (fate == RowCount.MALFORMED && shown < RowReport.SHOWN) {
      shown++;
      String line = new String(row.bytes, row.rowStart, row.rowEnd - row.rowStart, row.charset);
      String text = row.fault + ": " + Words.quote(line);
      new RowReport(RowReport.Kind.MALFORMED, "", 1, file, row.offset, row.line, text)
          .write(batch.reports());
    }
  }

  @Override
  public long position() throws IOException {
    return rows.position();
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
