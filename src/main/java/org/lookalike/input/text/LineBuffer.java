package org.lookalike.input.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.lookalike.input.FileHead;

/**
 * A window on a stream that ends at a line break, so that scanning a line needs no check for the
 * end. A last line without a break gets one.
 */
final class LineBuffer {

  /** Spare bytes, so that a word can be read from any position. */
  private static final int SLACK = 64;

  private final InputStream in;
  private int filled;
  private boolean ended;

  byte[] bytes;

  /** Where the unread bytes begin. */
  int position;

  /** The end of the last whole line. */
  int limit;

  /** The stream offset of {@code bytes[0]}. */
  long offset;

  LineBuffer(InputStream in, long offset, int capacity) {
    this.in = in;
    this.offset = offset;
    bytes = new byte[capacity + SLACK];
  }

  /** Whether the stream has no more, as against {@link #extend} meeting the longest line. */
  boolean isExhausted() {
    return ended && limit == filled;
  }

  /**
   * Moves the unread bytes to the front and adds at least one line, unless there is none to add.
   */
  boolean extend() throws IOException {
    System.arraycopy(bytes, position, bytes, 0, filled - position);
    offset += position;
    filled -= position;
    limit -= position;
    position = 0;
    int before = limit;
    while (limit == before && !ended && filled <= FileHead.LONGEST_LINE + 2) {
      if (filled == bytes.length - SLACK) {
        bytes = Arrays.copyOf(bytes, 2 * filled + SLACK);
      }
      int count = in.read(bytes, filled, bytes.length - SLACK - filled);
      if (count < 0) {
        finish();
      } else {
        filled += count;
        findLimit(Math.max(limit, filled - count - 1));
      }
    }
    return limit > before;
  }

  private void findLimit(int from) {
    for (int at = filled - 1; at >= from; at--) {
      // A CR at the very end may be half of a CRLF.
      if (bytes[at] == '\n' || (bytes[at] == '\r' && at < filled - 1)) {
        limit = at + 1;
        return;
      }
    }
  }

  private void finish() {
    ended = true;
    if (filled > limit) {
      bytes[filled++] = '\n';
    }
    limit = filled;
  }

  /** The position after the line break at {@code at}. */
  int afterBreak(int at) {
    return bytes[at] == '\r' && bytes[at + 1] == '\n' ? at + 2 : at + 1;
  }

  int lineEnd(int from) {
    int at = from;
    while (!isBreak(bytes[at])) {
      at++;
    }
    return at;
  }

  static boolean isBreak(byte b) {
    return b == '\n' || b == '\r';
  }
}
