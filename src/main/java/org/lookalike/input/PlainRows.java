package org.lookalike.input;

import org.jspecify.annotations.Nullable;
import org.lookalike.io.Packet;

/**
 * Packs a run of the commonest rows in one loop: printable ASCII, the expected number of fields, no
 * quotes or padding, and no amount. It stops before any other row, which {@link VisitParser}
 * judges.
 */
final class PlainRows {
  private final byte delimiter;
  private final int userColumn;
  private final int siteColumn;
  private final int lastColumn;
  private final int userNameLength;
  private final int siteNameLength;

  private PlainRows(byte delimiter, Dialect.Delimited columns) {
    this.delimiter = delimiter;
    userColumn = columns.user();
    siteColumn = columns.site();
    lastColumn = columns.width() - 1;
    userNameLength = columns.userName().length();
    siteNameLength = columns.siteName().length();
  }

  /** Returns null for a dialect that has no such rows. */
  static @Nullable PlainRows of(Dialect dialect) {
    String delimiter = dialect.syntax().delimiter();
    return dialect.layout() instanceof Dialect.Delimited columns
            && columns.amount() == ColumnChoice.NONE
            && delimiter.length() == 1
            && delimiter.charAt(0) < 0x80
        ? new PlainRows((byte) delimiter.charAt(0), columns)
        : null;
  }

  /** Takes rows that begin before {@code stop}, and returns how many. */
  int pack(LineBuffer buffer, int stop, Packet out) {
    int rows = 0;
    int at = buffer.position;
    while (at < stop) {
      int end = packRow(buffer.bytes, at, out);
      if (end < 0) {
        break;
      }
      at = buffer.afterBreak(end);
      rows++;
    }
    buffer.position = at;
    return rows;
  }

  /** Returns the position of the row's line break, or -1 if the row is not plain. */
  private int packRow(byte[] bytes, int rowStart, Packet out) {
    long delimiters = RowScanner.inEveryLane(delimiter);
    int user = 0;
    int userLength = 0;
    int site = 0;
    int siteLength = 0;
    int end = rowStart - 1;
    int column = 0;
    do {
      int start = end + 1;
      if (bytes[start] == '"' || bytes[start] == ' ') {
        return -1;
      }
      end = RowScanner.nextOfNote(bytes, start, delimiters);
      if (column == userColumn) {
        user = start;
        userLength = end - start;
      } else if (column == siteColumn) {
        site = start;
        siteLength = end - start;
      }
    } while (bytes[end] == delimiter && column++ <= lastColumn);
    if (column != lastColumn
        || !LineBuffer.isBreak(bytes[end])
        || end - rowStart > VisitParser.LONGEST_ID
        || !isId(bytes, user, userLength)
        || !isId(bytes, site, siteLength)
        || (userLength == userNameLength && siteLength == siteNameLength)) {
      return -1;
    }
    Visit.writeOnce(out, bytes, user, userLength, site, siteLength);
    return end;
  }

  private static boolean isId(byte[] bytes, int start, int length) {
    return length > 0 && bytes[start + length - 1] != ' ';
  }
}
