package org.lookalike.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Words;
import org.lookalike.io.FixedPoint;
import org.lookalike.io.Packet;

/** Checks a scanned row and packs it as a visit, or says why it is left out. */
final class VisitParser {
  static final int LONGEST_ID = 4 << 10;

  private static final int PLAIN_DIGITS = 15;

  private final Dialect.Layout layout;
  private final Charset charset;
  private final String encoding;
  private final String userName;
  private final String siteName;
  private final int userNameLength;
  private final AccessLogLine accessLine = new AccessLogLine();
  private final Visit visit = new Visit().amount(1, 0, 1);
  private final long[] amount = new long[FixedPoint.WIDTH];
  private byte[] users = {};
  private byte[] sites = {};
  private String problem = "";

  VisitParser(Dialect dialect) {
    layout = dialect.layout();
    charset = dialect.syntax().scanned();
    encoding = dialect.syntax().encoding().name();
    userName = layout instanceof Dialect.Delimited columns ? columns.userName() : "";
    siteName = layout instanceof Dialect.Delimited columns ? columns.siteName() : "";
    userNameLength = userName.getBytes(UTF_8).length;
  }

  /** Why the last row was malformed. */
  String problem() {
    return problem;
  }

  RowCount parse(RowScanner row, Packet out) {
    RowCount fate =
        layout instanceof Dialect.Delimited columns
            ? parseColumns(row, columns)
            : parseAccess(row, (Dialect.AccessLog) layout);
    if (fate == RowCount.USED) {
      visit.write(out, users, sites);
      return fate;
    }
    return !row.hasBadQuote() && isBlank(row, 0) ? RowCount.EMPTY : fate;
  }

  private RowCount parseColumns(RowScanner row, Dialect.Delimited columns) {
    int user = columns.user();
    int site = columns.site();
    if (row.fields() != columns.width() && !hasUsableWidth(row, columns)) {
      return malformed(
          row.hasBadQuote()
              ? "a quote is not closed (if quotes are ordinary text, pass --no-quotes)"
              : Words.count(row.fields(), "field") + " where " + columns.width() + " are expected");
    }
    RowCount fate = takeIds(row, row.start(user), row.end(user), row.start(site), row.end(site));
    if (fate != RowCount.USED) {
      return fate;
    } else if (visit.userLength == userNameLength && repeatsHeader()) {
      return RowCount.REPEATED_HEADER;
    }
    return columns.amount() == ColumnChoice.NONE ? fate : takeAmount(row, columns);
  }

  private boolean hasUsableWidth(RowScanner row, Dialect.Delimited columns) {
    return row.fields() > Math.max(columns.user(), columns.site()) && isBlank(row, columns.width());
  }

  private RowCount parseAccess(RowScanner row, Dialect.AccessLog log) {
    AccessLogLine line = accessLine;
    if (!line.parse(row.bytes(), row.start(0), row.end(0), log.pathSegments())) {
      return malformed("not in the Common Log Format");
    }
    if (log.authenticatedUser()) {
      return takeIds(row, line.userStart, line.userEnd, line.pathStart, line.pathEnd);
    }
    int client = row.start(0);
    boolean unknown = line.clientEnd == client + 1 && row.bytes()[client] == '-';
    return takeIds(row, client, unknown ? client : line.clientEnd, line.pathStart, line.pathEnd);
  }

  private RowCount takeIds(RowScanner row, int userStart, int userEnd, int siteStart, int siteEnd) {
    byte[] bytes = row.bytes();
    if (row.isAscii() && isTrim(bytes, userStart, userEnd) && isTrim(bytes, siteStart, siteEnd)) {
      if (users != bytes || sites != bytes) {
        users = bytes;
        sites = bytes;
      }
      visit.userStart = userStart;
      visit.userLength = userEnd - userStart;
      visit.siteStart = siteStart;
      visit.siteLength = siteEnd - siteStart;
    } else {
      RowCount fate =
          takeDecoded(
              Fields.decode(bytes, userStart, userEnd, charset),
              Fields.decode(bytes, siteStart, siteEnd, charset));
      if (fate != RowCount.USED) {
        return fate;
      }
    }
    return Math.max(visit.userLength, visit.siteLength) > LONGEST_ID
        ? malformed("an id is longer than the limit of 4 KiB")
        : RowCount.USED;
  }

  private static boolean isTrim(byte[] bytes, int start, int end) {
    return start < end && bytes[start] != ' ' && bytes[end - 1] != ' ';
  }

  private RowCount takeDecoded(@Nullable String user, @Nullable String site) {
    if (user == null || site == null) {
      return malformed("an id is not valid " + encoding + " (name the code page with --encoding)");
    } else if (user.indexOf(0) >= 0 || site.indexOf(0) >= 0) {
      return malformed("an id holds a NUL byte");
    } else if (user.isEmpty() || site.isEmpty()) {
      return user.isEmpty() ? RowCount.NO_USER : RowCount.NO_SITE;
    }
    users = user.getBytes(UTF_8);
    sites = site.getBytes(UTF_8);
    visit.userStart = 0;
    visit.userLength = users.length;
    visit.siteStart = 0;
    visit.siteLength = sites.length;
    return RowCount.USED;
  }

  private boolean repeatsHeader() {
    return (users[visit.userStart] < 0
            || (users[visit.userStart] | 0x20) == (userName.charAt(0) | 0x20))
        && userName.equalsIgnoreCase(new String(users, visit.userStart, visit.userLength, UTF_8))
        && siteName.equalsIgnoreCase(new String(sites, visit.siteStart, visit.siteLength, UTF_8));
  }

  private RowCount takeAmount(RowScanner row, Dialect.Delimited columns) {
    boolean rating = columns.explicitRatings();
    int column = columns.amount();
    int start = column < row.fields() ? row.start(column) : 0;
    int end = column < row.fields() ? row.end(column) : 0;
    double value = plainNumber(row.bytes(), start, end, columns.mark());
    if (value < 0) {
      String text = Fields.trim(new String(row.bytes(), start, end - start, charset));
      if (text.isEmpty() && rating) {
        return RowCount.NO_RATING;
      }
      try {
        value = text.isEmpty() ? 1 : columns.mark().parse(text);
      } catch (NumberFormatException e) {
        return malformed(
            (rating ? "the rating " : "the count ") + Words.quote(text) + " " + e.getMessage());
      }
    }
    if (!rating && value <= 0) {
      return RowCount.NOT_POSITIVE;
    } else if (!isWithinLimits(value, rating)) {
      return malformed((rating ? "the rating " : "the count ") + limits(rating));
    }
    FixedPoint.set(amount, 0, value);
    long whole = amount[0];
    long fraction = amount[1];
    // Only a mean needs the rows; with a whole count in their place the record is shorter.
    visit.amount(whole, fraction, rating || fraction != 0 ? 1 : whole);
    return RowCount.USED;
  }

  /** The limits keep sums, and sums of squared ratings, within a {@link FixedPoint}. */
  static boolean isWithinLimits(double value, boolean rating) {
    return rating ? Math.abs(value) <= 1e7 : value >= 1e-12 && value <= 1e15;
  }

  static String limits(boolean rating) {
    return "is outside the limits of " + (rating ? "-1e7 to 1e7" : "1e-12 to 1e15");
  }

  /** The value of a few digits with at most one point, correctly rounded, or else -1. */
  private static double plainNumber(byte[] bytes, int start, int end, DecimalMark mark) {
    long digits = 0;
    long scale = 0;
    for (int at = start; at < end; at++) {
      if (bytes[at] >= '0' && bytes[at] <= '9') {
        digits = 10 * digits + bytes[at] - '0';
        scale *= 10;
      } else if (bytes[at] == '.'
          && scale == 0
          && at > start
          && (mark == DecimalMark.POINT || mark == DecimalMark.UNKNOWN)) {
        scale = 1;
      } else {
        return -1;
      }
    }
    return end == start || end - start > PLAIN_DIGITS ? -1 : digits / (double) Math.max(1, scale);
  }

  private boolean isBlank(RowScanner row, int fromField) {
    for (int field = fromField; field < row.fields(); field++) {
      String text = Fields.decode(row.bytes(), row.start(field), row.end(field), charset);
      // Ctrl-Z on a line of its own ends a DOS text file.
      if (text == null || !(text.isEmpty() || text.equals("\u001a"))) {
        return false;
      }
    }
    return true;
  }

  private RowCount malformed(String why) {
    problem = why;
    return RowCount.MALFORMED;
  }
}
