package org.lookalike.input.text;

import java.util.Arrays;
import java.util.List;
import org.lookalike.input.FileHead;
import org.lookalike.input.VisitSink;

/**
 * As {@link PlainRows}, but a field may be in quotes if it holds no others, and one that is not
 * used may hold any text. The two are apart so that a plain log does not pay for this.
 */
final class QuotedRows {
  private static final long QUOTES = RowScanner.inEveryLane((byte) '"');
  private static final int UNUSED = 6;

  private final byte delimiter;
  private final boolean quotes;
  private final boolean backslashes;
  private final VisitSink sink;

  /** For each column, its place in {@link #bounds}. */
  private final int[] places;

  private final int[] bounds = new int[UNUSED + 2];

  QuotedRows(byte delimiter, boolean quotes, boolean backslashes, VisitSink sink) {
    this.backslashes = backslashes;
    this.delimiter = delimiter;
    this.quotes = quotes;
    this.sink = sink;
    List<Integer> used = List.of(sink.userColumn(), sink.siteColumn(), sink.timeColumn());
    places = new int[sink.width()];
    Arrays.setAll(places, column -> used.contains(column) ? 2 * used.indexOf(column) : UNUSED);
  }

  /** Offers rows that begin before {@code stop}, and returns how many were taken. */
  int offer(LineBuffer buffer, int stop) {
    int rows = 0;
    int at = buffer.position;
    while (at < stop) {
      int end = offerRow(buffer.bytes, at);
      if (end < 0) {
        break;
      }
      at = buffer.afterBreak(end);
      rows++;
    }
    buffer.position = at;
    return rows;
  }

  private int offerRow(byte[] bytes, int rowStart) {
    long delimiters = RowScanner.inEveryLane(delimiter);
    int after = rowStart - 1;
    int column = 0;
    do {
      int place = places[column++];
      boolean quoted = quotes && bytes[after + 1] == '"';
      int start = after + (quoted ? 2 : 1);
      long lanes = quoted ? QUOTES : delimiters;
      int end = RowScanner.nextSpecial(bytes, start, lanes);
      while (bytes[end] < 0 && place == UNUSED) {
        end = RowScanner.nextSpecial(bytes, end + 1, lanes);
      }
      if (bytes[start] == ' ' || (quoted && (bytes[end] != '"' || bytes[end - 1] == '\\'))) {
        return -1;
      } else if (backslashes && quoted && place != UNUSED && holdsBackslash(bytes, start, end)) {
        return -1;
      }
      bounds[place] = start;
      bounds[place + 1] = end;
      after = quoted ? end + 1 : end;
    } while (bytes[after] == delimiter && column < places.length);
    return column == places.length
            && LineBuffer.isBreak(bytes[after])
            && after - rowStart <= FileHead.LONGEST_LINE
            && sink.offer(bytes, bounds[0], bounds[1], bounds[2], bounds[3], bounds[4], bounds[5])
        ? after
        : -1;
  }

  private static boolean holdsBackslash(byte[] bytes, int start, int end) {
    return RowScanner.nextSpecial(bytes, start, RowScanner.inEveryLane((byte) '\\')) < end;
  }
}
