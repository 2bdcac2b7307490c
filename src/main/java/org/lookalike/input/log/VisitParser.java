package org.lookalike.input.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.lookalike.base.Words;
import org.lookalike.input.DecimalMark;
import org.lookalike.input.RawRow;
import org.lookalike.input.RowCount;
import org.lookalike.input.RowReport;
import org.lookalike.input.Visit;
import org.lookalike.input.VisitBatch;
import org.lookalike.input.VisitSink;
import org.lookalike.input.time.DayParser;
import org.lookalike.input.time.TimeSource;
import org.lookalike.io.FixedPoint;

/** Checks a row's ids and amount and packs it as a visit, or says why it is left out. */
public final class VisitParser implements VisitSink {
  private static final int LONGEST_ID = 4 << 10;
  private static final int PLAIN_DIGITS = 15;

  private final Layout layout;
  private final TimeSource time;
  private final @Nullable DayParser days;
  private final VisitBatch batch;
  private final RowFindings findings;
  private final int userNameLength;
  private final int siteNameLength;
  private final Visit visit = new Visit().amount(1, 0, 1);
  private final long[] amount = new long[FixedPoint.WIDTH];
  private byte[] users = {};
  private byte[] sites = {};

  VisitParser(Dialect dialect, VisitBatch batch, RowFindings findings) {
    layout = dialect.layout();
    time = dialect.time();
    days = time.column() == Layout.NONE ? null : new DayParser(time);
    this.findings = findings;
    visit.day = time.day();
    this.batch = batch;
    userNameLength = layout.userName().getBytes(UTF_8).length;
    siteNameLength = layout.siteName().getBytes(UTF_8).length;
  }

  @Override
  public int userColumn() {
    return layout.user();
  }

  @Override
  public int siteColumn() {
    return layout.site();
  }

  @Override
  public int timeColumn() {
    return time.column();
  }

  @Override
  public int width() {
    return layout.width();
  }

  @Override
  public boolean offer(
      byte[] bytes, int user, int userEnd, int site, int siteEnd, int stamp, int stampEnd) {
    if (!isPlainId(bytes, user, userEnd)
        || !isPlainId(bytes, site, siteEnd)
        || (userEnd - user == userNameLength && siteEnd - site == siteNameLength)) {
      return false;
    }
    int day = days == null ? time.day() : days.dayOf(bytes, stamp, stampEnd);
    if (days != null && day == Visit.UNDATED) {
      return false;
    }
    batch.addOnce(bytes, user, userEnd - user, site, siteEnd - site, day);
    return true;
  }

  /** A malformed row is given its fault. */
  RowCount parse(RawRow row) {
    RowCount fate = takeIds(row, layout.user(), layout.site());
    if (fate != RowCount.USED) {
      return fate;
    } else if (visit.userLength == userNameLength && repeatsHeader()) {
      return RowCount.REPEATED_HEADER;
    }
    fate = layout.amount() == Layout.NONE ? fate : takeAmount(row);
    fate = days == null || fate != RowCount.USED ? fate : takeDay(row, days);
    if (fate == RowCount.USED) {
      visit.write(batch.visits(), users, sites);
    }
    return fate;
  }

  private RowCount takeIds(RawRow row, int user, int site) {
    byte[] bytes = row.bytes;
    if (!row.ascii
        || !isPlainId(bytes, row.start(user), row.end(user))
        || !isPlainId(bytes, row.start(site), row.end(site))) {
      return takeDecoded(row, row.text(user), row.text(site));
    } else if (users != bytes || sites != bytes) {
      users = bytes;
      sites = bytes;
    }
    visit.userStart = row.start(user);
    visit.userLength = row.end(user) - visit.userStart;
    visit.siteStart = row.start(site);
    visit.siteLength = row.end(site) - visit.siteStart;
    return RowCount.USED;
  }

  private static boolean isPlainId(byte[] bytes, int start, int end) {
    return start < end && end - start <= LONGEST_ID && bytes[start] != ' ' && bytes[end - 1] != ' ';
  }

  private RowCount takeDecoded(RawRow row, @Nullable String user, @Nullable String site) {
    if (user == null || site == null) {
      return malformed(
          row, "an id is not valid " + row.encoding + " (name the code page with --encoding)");
    } else if (user.indexOf(0) >= 0 || site.indexOf(0) >= 0) {
      return malformed(row, "an id holds a NUL byte");
    } else if (user.isEmpty() || site.isEmpty()) {
      return user.isEmpty() ? RowCount.NO_USER : RowCount.NO_SITE;
    }
    users = user.getBytes(UTF_8);
    sites = site.getBytes(UTF_8);
    visit.userStart = 0;
    visit.userLength = users.length;
    visit.siteStart = 0;
    visit.siteLength = sites.length;
    return Math.max(users.length, sites.length) > LONGEST_ID
        ? malformed(row, "an id is longer than the limit of 4 KiB")
        : RowCount.USED;
  }

  private boolean repeatsHeader() {
    String userName = layout.userName();
    return (users[visit.userStart] < 0
            || (users[visit.userStart] | 0x20) == (userName.charAt(0) | 0x20))
        && userName.equalsIgnoreCase(new String(users, visit.userStart, visit.userLength, UTF_8))
        && layout
            .siteName()
            .equalsIgnoreCase(new String(sites, visit.siteStart, visit.siteLength, UTF_8));
  }

  private RowCount takeDay(RawRow row, DayParser parser) {
    int column = time.column();
    boolean plain = row.ascii && column < row.fields;
    visit.day = plain ? parser.dayOf(row.bytes, row.start(column), row.end(column)) : Visit.UNDATED;
    if (visit.day != Visit.UNDATED) {
      return RowCount.USED;
    }
    String text = row.lenientText(column);
    visit.day = parser.dayOf(text);
    if (visit.day == Visit.UNDATED && time.required() && !text.isEmpty()) {
      return malformed(
          row,
          "the time " + Words.quote(text) + " is not a date that can be read (see --time-format)");
    } else if (visit.day == Visit.UNDATED) {
      findings.add(RowReport.Kind.UNDATED, "", row, text);
    }
    return RowCount.USED;
  }

  private RowCount takeAmount(RawRow row) {
    boolean rating = layout.explicitRatings();
    int column = layout.amount();
    int start = column < row.fields ? row.start(column) : 0;
    int end = column < row.fields ? row.end(column) : 0;
    double value = plainNumber(row.bytes, start, end, layout.mark());
    if (value < 0) {
      String text = row.lenientText(column);
      if (text.isEmpty() && rating) {
        return RowCount.NO_RATING;
      }
      try {
        value = text.isEmpty() ? 1 : layout.mark().parse(text);
      } catch (NumberFormatException e) {
        return malformed(
            row,
            (rating ? "the rating " : "the count ") + Words.quote(text) + " " + e.getMessage());
      }
    }
    if (!rating && value <= 0) {
      return RowCount.NOT_POSITIVE;
    } else if (!isWithinLimits(value, rating)) {
      return malformed(row, (rating ? "the rating " : "the count ") + limits(rating));
    }
    FixedPoint.set(amount, 0, value);
    long whole = amount[0];
    long fraction = amount[1];
    // Only a mean needs the rows; with a whole count in their place the record is shorter.
    visit.amount(whole, fraction, rating || fraction != 0 ? 1 : whole);
    return RowCount.USED;
  }

  /** The limits keep sums, and sums of squared ratings, within a {@link FixedPoint}. */
  public static boolean isWithinLimits(double value, boolean rating) {
    return rating ? Math.abs(value) <= 1e7 : value >= 1e-12 && value <= 1e15;
  }

  public static String limits(boolean rating) {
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

  private static RowCount malformed(RawRow row, String why) {
    row.fault = why;
    return RowCount.MALFORMED;
  }
}
