package org.lookalike.input;

import java.io.IOException;
import java.util.function.ObjLongConsumer;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Words;
import org.lookalike.io.Locations;
import org.lookalike.mapreduce.FileSlice;
import org.lookalike.mapreduce.SliceInputFormat.SliceReader;

/** Reads a piece of a log in batches, and accounts for every row. */
public final class LogReader implements SliceReader<VisitBatch> {
  /** Lets a task report progress even while every row is left out. */
  private static final int MOST_ROWS_IN_BATCH = 1 << 16;

  private final String file;
  private final Dialect dialect;
  private final TextFile text;
  private final VisitParser parser;
  private final @Nullable PlainRows plainRows;
  private final ObjLongConsumer<RowCount> counters;
  private final VisitBatch batch = new VisitBatch();
  private int shown;

  /** The piece's note is its packed {@link Dialect}. */
  public LogReader(Configuration conf, FileSlice piece, ObjLongConsumer<RowCount> counters)
      throws IOException {
    file = Locations.show(piece.file());
    dialect = Dialect.unpack(piece.descriptor());
    text = new TextFile(conf, piece, dialect.syntax(), dialect.dataOffset(), dialect.dataLine());
    parser = new VisitParser(dialect);
    plainRows = PlainRows.of(dialect);
    this.counters = counters;
  }

  @Override
  public @Nullable VisitBatch next() throws IOException {
    batch.clear();
    int read = 0;
    int used = 0;
    while (read < MOST_ROWS_IN_BATCH && !batch.isFull()) {
      int plain = plainRows == null ? 0 : text.packPlain(plainRows, batch.visits());
      if (plain > 0) {
        read += plain;
        used += plain;
      } else if (text.next()) {
        read++;
        used += take(text.row()) ? 1 : 0;
      } else {
        break;
      }
    }
    counters.accept(RowCount.READ, read);
    counters.accept(RowCount.USED, used);
    return read == 0 ? null : batch;
  }

  /** Returns whether the row is used. */
  private boolean take(RowScanner row) {
    RowCount fate = parser.parse(row, batch.visits());
    if (fate != RowCount.USED) {
      leaveOut(row, fate);
    }
    if (row.innerBreaks() > 0) {
      counters.accept(RowCount.MULTI_LINE, 1);
      if (text.rowCrossesEnd()) {
        note(row, RowNote.CROSSES_SPLIT);
      }
    }
    return fate == RowCount.USED;
  }

  private void leaveOut(RowScanner row, RowCount fate) {
    counters.accept(fate, 1);
    if (fate == RowCount.MALFORMED && shown < RowNote.SHOWN) {
      shown++;
      int length = row.rowEnd() - row.rowStart();
      String line = new String(row.bytes(), row.rowStart(), length, dialect.syntax().scanned());
      note(row, parser.problem() + ": " + Words.quote(line));
    }
  }

  private void note(RowScanner row, String problem) {
    new RowNote(file, row.rowOffset(), text.line(), problem).write(batch.notes());
  }

  @Override
  public long position() throws IOException {
    return text.rawPosition();
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
