package org.lookalike.input.web;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lookalike.input.RawRow;
import org.lookalike.input.RowReader;

/** Lines, which a format cuts into fields in place. */
record CutLines(RowReader lines, Consumer<RawRow> cutter) implements RowReader {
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
