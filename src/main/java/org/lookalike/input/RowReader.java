package org.lookalike.input;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of a slice of a file, one at a time. */
public interface RowReader extends Closeable {
  /** The next row, which is reused, or null at the end. */
  @Nullable RawRow next() throws IOException;

  /**
   * A format's fast path: offers the next rows until one is declined, and says how many were not.
   * Every call has the same sink.
   */
  default int offerRows(VisitSink sink) {
    return 0;
  }

  /** How far into the stored bytes the reading is. */
  long position() throws IOException;
}
