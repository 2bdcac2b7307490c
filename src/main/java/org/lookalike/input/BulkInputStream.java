package org.lookalike.input;

import java.io.IOException;
import java.io.InputStream;

/** A stream that only has to read ranges of bytes. */
public abstract class BulkInputStream extends InputStream {
  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public abstract int read(byte[] bytes, int start, int length) throws IOException;
}
