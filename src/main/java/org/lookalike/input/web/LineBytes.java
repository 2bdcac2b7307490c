package org.lookalike.input.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.lookalike.input.RawRow;
import org.lookalike.io.Bytes;

/** Looking through a line, whose buffer has spare bytes after it. */
final class LineBytes {
  private static final long ONES = 0x0101010101010101L;

  private static final byte[] UNKNOWN = "unknown".getBytes(UTF_8);

  private LineBytes() {}

  /** The position of a character, or {@code end}. */
  static int find(byte[] line, char wanted, int from, int end) {
    long lanes = ONES * wanted;
    for (int at = from; at < end; at += Long.BYTES) {
      long differences = Bytes.word(line, at) ^ lanes;
      long marks = (differences - ONES) & ~differences & (ONES << 7);
      if (marks != 0) {
        return Math.min(end, at + (Long.numberOfTrailingZeros(marks) >>> 3));
      }
    }
    return end;
  }

  /** The quote that closes a field, or {@code end}. */
  static int closingQuote(byte[] line, int open, int end) {
    for (int at = find(line, '"', open + 1, end); at < end; at = find(line, '"', at + 1, end)) {
      int first = at;
      while (line[first - 1] == '\\') {
        first--;
      }
      if ((at - first) % 2 == 0) {
        return at;
      }
    }
    return end;
  }

  static boolean isDash(byte[] line, int start, int end) {
    return end - start == 1 && line[start] == '-';
  }

  /** Sets a field, which is empty if the server wrote a dash. */
  static void set(RawRow row, int field, int start, int end) {
    row.set(field, start, isDash(row.bytes, start, end) ? start : end);
  }

  /** Sets a field to the first address or host of a list, without its port. */
  static void setAddress(RawRow row, int field, int from, int to) {
    byte[] line = row.bytes;
    boolean quoted = to - from >= 2 && line[from] == '"' && line[to - 1] == '"';
    int start = quoted ? from + 1 : from;
    int listEnd = quoted ? to - 1 : to;
    start = afterUnknown(line, start, listEnd);
    int end = find(line, ',', start, listEnd);
    int colon = find(line, ':', start, end);
    if (start < end && line[start] == '[') {
      set(row, field, start + 1, find(line, ']', start + 1, end));
    } else if (colon == end || find(line, ':', colon + 1, end) == end) {
      set(row, field, start, colon);
    } else {
      set(row, field, start, withoutBarePort(line, start, end));
    }
  }

  /**
   * An IPv6 address without brackets shows a port by five digits, a ninth group or IPv4 before it.
   */
  private static int withoutBarePort(byte[] line, int start, int end) {
    int colons = 0;
    int last = start;
    int dot = end;
    for (int at = start; at < end; at++) {
      colons += line[at] == ':' ? 1 : 0;
      last = line[at] == ':' ? at : last;
      dot = line[at] == '.' ? at : dot;
    }
    return dot < last || (dot == end && (colons == 8 || end - last == 6) && last < end - 1)
        ? last
        : end;
  }

  /** Whether a field begins with an IPv4 or IPv6 address. */
  static boolean isAddress(byte[] line, int start, int end) {
    int dots = 0;
    int colons = 0;
    for (int at = afterUnknown(line, start, end); at < end && line[at] != ','; at++) {
      dots += line[at] == '.' ? 1 : 0;
      colons += line[at] == ':' ? 1 : 0;
      if (Character.digit(line[at], 16) < 0 && ".:[]".indexOf(line[at]) < 0) {
        return false;
      }
    }
    return dots == 3 || colons > 1;
  }

  /** A proxy that hides a client's address writes a word for it in the list. */
  private static int afterUnknown(byte[] line, int from, int listEnd) {
    int start = from;
    int end = find(line, ',', start, listEnd);
    while (end - start == UNKNOWN.length
        && Arrays.equals(line, start, end, UNKNOWN, 0, UNKNOWN.length)) {
      start = Math.min(listEnd, end + 1 < listEnd && line[end + 1] == ' ' ? end + 2 : end + 1);
      end = find(line, ',', start, listEnd);
    }
    return start;
  }
}
