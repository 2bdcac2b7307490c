package org.lookalike.input.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.lookalike.input.DecimalMark;
import org.lookalike.input.RawRow;

/** One field of a row as trimmed UTF-8: where it lies if it can be, and else a copy. */
final class Value {
  byte[] bytes = {};
  int start;
  int length;

  /** Returns false if the bytes are not valid in the file's encoding. A missing field is empty. */
  boolean read(RawRow row, int column) {
    if (row.isPlain(column)) {
      set(row.bytes, row.start(column), row.end(column));
      return true;
    } else if (column < row.fields && isPrintable(row.bytes, row.start(column), row.end(column))) {
      set(row.bytes, row.start(column), row.end(column));
      return true;
    }
    String text = row.text(column);
    set(text != null ? text : row.lenientText(column));
    return text != null;
  }

  private static boolean isPrintable(byte[] bytes, int start, int end) {
    for (int at = start; at < end; at++) {
      if (bytes[at] <= ' ') {
        return false;
      }
    }
    return true;
  }

  void set(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    set(encoded, 0, encoded.length);
  }

  void set(byte[] source, int from, int to) {
    // Storing a reference marks the collector's card table, even if it is the same.
    if (bytes != source) {
      bytes = source;
    }
    start = from;
    length = to - from;
  }

  int end() {
    return start + length;
  }

  boolean holdsNul() {
    for (int at = start; at < end(); at++) {
      if (bytes[at] == 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * The value as a number.
   *
   * @throws NumberFormatException whose message completes "the count ..."
   */
  double number(DecimalMark mark) {
    long digits = 0;
    long scale = 0;
    boolean point = mark == DecimalMark.POINT || mark == DecimalMark.UNKNOWN;
    for (int at = start; at < end(); at++) {
      if (bytes[at] >= '0' && bytes[at] <= '9') {
        digits = 10 * digits + bytes[at] - '0';
        scale *= 10;
      } else if (bytes[at] == '.' && scale == 0 && at > start && point) {
        scale = 1;
      } else {
        return mark.parse(toString());
      }
    }
    // With so few digits the quotient is correctly rounded.
    return length == 0 || length > 15
        ? mark.parse(toString())
        : digits / (double) Math.max(1, scale);
  }

  @Override
  public String toString() {
    return new String(bytes, start, length, UTF_8);
  }
}
