package org.lookalike.input.text;

import org.lookalike.input.FileHead;
import org.lookalike.input.VisitSink;

/**
 * Cuts a run of the commonest rows in one loop: printable ASCII, the expected number of fields, and
 * no quotes or padding. It stops before any other row, and before one that the sink declines.
 */
final class PlainRows {
  private final byte delimiter;
  private final VisitSink sink;
  private final int userColumn;
  private final int siteColumn;
  private final int timeColumn;
  private final int lastColumn;

  PlainRows(byte delimiter, VisitSink sink) {
    this.delimiter = delimiter;
    this.sink = sink;
    userColumn = sink.userColumn();
    siteColumn = sink.siteColumn();
    timeColumn = sink.timeColumn();
    lastColumn = sink.width() - 1;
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

  /** Returns the position of the row's line break, or -1 if the row was not taken. */
  private int offerRow(byte[] bytes, int rowStart) {
    long delimiters = RowScanner.inEveryLane(delimiter);
    int user = 0;
    int userEnd = 0;
    int site = 0;
    int siteEnd = 0;
    int time = 0;
    int timeEnd = 0;
    int end = rowStart - 1;
    int column = 0;
    do {
      int start = end + 1;
      if (bytes[start] == '"' || bytes[start] == ' ') {
        return -1;
      }
      end = RowScanner.nextSpecial(bytes, start, delimiters);
      if (column == userColumn) {
        user = start;
        userEnd = end;
      } else if (column == siteColumn) {
        site = start;
        siteEnd = end;
      } else if (column == timeColumn) {
        time = start;
        timeEnd = end;
      }
    } while (bytes[end] == delimiter && column++ <= lastColumn);
    return column == lastColumn
            && LineBuffer.isBreak(bytes[end])
            && end - rowStart <= FileHead.LONGEST_LINE
            && sink.offer(bytes, user, userEnd, site, siteEnd, time, timeEnd)
        ? end
        : -1;
  }
}
