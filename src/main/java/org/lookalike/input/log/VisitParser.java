package org.lookalike.input.log;

import org.jspecify.annotations.Nullable;
import org.lookalike.base.Words;
import org.lookalike.input.RawRow;
import org.lookalike.input.RowCount;
import org.lookalike.input.RowReport;
import org.lookalike.input.TextColumn;
import org.lookalike.input.Visit;
import org.lookalike.input.VisitSink;
import org.lookalike.input.time.DayParser;
import org.lookalike.input.time.TimeSource;
import org.lookalike.io.Bytes;
import org.lookalike.io.FixedPoint;
import org.lookalike.io.Packet;

/** Checks a row's ids, amount and time and packs it as a visit, or says why it is left out. */
final class VisitParser implements VisitSink {
  private static final int LONGEST_ID = 4 << 10;

  private final Layout layout;
  private final TimeSource time;
  private final @Nullable DayParser days;
  private final Markers markers;
  private final SiteForm siteForm;
  private final RowFilter filter;
  private final Packet visits;
  private final RowFindings findings;
  private final Visit visit = new Visit().amount(1, 0, 1);
  private final long[] amount = new long[FixedPoint.WIDTH];
  private final Value user = new Value();
  private final Value site = new Value();
  private final Value other = new Value();

  VisitParser(Dialect dialect, RowFilter filter, Packet visits, RowFindings findings) {
    layout = dialect.layout();
    time = dialect.time();
    days = time.column() == Layout.NONE ? null : new DayParser(time);
    markers = new Markers(dialect.filters().nullValues());
    siteForm = new SiteForm(dialect);
    this.filter = filter;
    this.visits = visits;
    this.findings = findings;
    visit.day = time.day();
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
      byte[] bytes,
      int userStart,
      int userEnd,
      int siteStart,
      int siteEnd,
      int stamp,
      int stampEnd) {
    if (!isOrdinary(bytes, userStart, userEnd)
        || !isOrdinary(bytes, siteStart, siteEnd)
        || filter.mayBeHeader(bytes, userStart, userEnd, siteEnd - siteStart)) {
      return false;
    }
    int day = ordinaryDay(bytes, stamp, stampEnd);
    if (days != null && day == Visit.UNDATED) {
      return false;
    }
    Visit.beginOnce(visits, userEnd - userStart, siteEnd - siteStart, day)
        .putRaw(bytes, userStart, userEnd - userStart)
        .putRaw(bytes, siteStart, siteEnd - siteStart);
    Visit.endOnce(visits, day);
    return true;
  }

  @Override
  public int offer(TextColumn users, TextColumn sites, TextColumn times, int first, int end) {
    int row = first;
    while (row < end && offer(users, sites, times, row)) {
      row++;
    }
    return row;
  }

  private boolean offer(TextColumn users, TextColumn sites, TextColumn times, int row) {
    int userStart = users.start(row);
    int userEnd = users.end(row);
    int siteStart = sites.start(row);
    int siteEnd = sites.end(row);
    if (users.bytes()[userStart] == ' '
        || sites.bytes()[siteStart] == ' '
        || !isOrdinary(users.bytes(), userStart, userEnd)
        || !isOrdinary(sites.bytes(), siteStart, siteEnd)
        || filter.mayBeHeader(users.bytes(), userStart, userEnd, siteEnd - siteStart)) {
      return false;
    }
    int day = ordinaryDay(times.bytes(), times.start(row), times.end(row));
    if (days != null && day == Visit.UNDATED) {
      return false;
    }
    Visit.beginOnce(visits, userEnd - userStart, siteEnd - siteStart, day)
        .putRaw(users.bytes(), userStart, userEnd - userStart)
        .putRaw(sites.bytes(), siteStart, siteEnd - siteStart);
    Visit.endOnce(visits, day);
    return true;
  }

  /** {@link Visit#UNDATED} if {@link #parse} would have something to say of the time. */
  private int ordinaryDay(byte[] bytes, int start, int end) {
    if (days == null) {
      return time.day();
    }
    int day = days.dayOf(bytes, start, end);
    return markers.find(bytes, start, end - start) == null ? day : Visit.UNDATED;
  }

  /** Whether {@link #parse} would take the id as it is, and have nothing to say of it. */
  private boolean isOrdinary(byte[] bytes, int start, int end) {
    int length = end - start;
    if (length <= 0 || length > LONGEST_ID || end < 3) {
      return false;
    }
    // These may hold bytes beside a short id: a branch on its length would be mispredicted.
    int head = (int) Bytes.word(bytes, start) & 0xFFFF;
    int tail = (int) Bytes.word(bytes, end - 3) & 0xFFFFFF;
    return tail >>> 16 != ' '
        && !(markers.isPossible(head, length) && markers.find(bytes, start, length) != null)
        && !(IdDamage.isPossible(head, tail) && IdDamage.of(bytes, start, end) != null);
  }

  /** A malformed row is given its fault. */
  RowCount parse(RawRow row) {
    RowCount fate = takeIds(row);
    fate = fate != RowCount.USED || layout.amount() == Layout.NONE ? fate : takeAmount(row);
    fate = fate != RowCount.USED || days == null ? fate : takeDay(row, days);
    if (fate == RowCount.USED) {
      noticeDamage(row, user, "user", layout.user());
      noticeDamage(row, site, "site", layout.site());
      visit.userStart = user.start;
      visit.userLength = user.length;
      visit.siteStart = site.start;
      visit.siteLength = site.length;
      visit.write(visits, user.bytes, site.bytes);
    }
    return fate;
  }

  private RowCount takeIds(RawRow row) {
    if (!user.read(row, layout.user()) || !site.read(row, layout.site())) {
      return malformed(
          row, "an id is not valid " + row.encoding + " (name the code page with --encoding)");
    } else if (!row.ascii && (user.holdsNul() || site.holdsNul())) {
      return malformed(row, "an id holds a NUL byte");
    }
    boolean noSite = isMissing(row, site, layout.site());
    if (isMissing(row, user, layout.user())) {
      return RowCount.NO_USER;
    } else if (noSite) {
      return RowCount.NO_SITE;
    }
    siteForm.apply(row, site);
    if (Math.max(user.length, site.length) > LONGEST_ID) {
      return malformed(row, "an id is longer than the limit of 4 KiB");
    }
    return site.length == 0 ? RowCount.NO_SITE : RowCount.USED;
  }

  private boolean isMissing(RawRow row, Value value, int column) {
    String marker = markers.find(value.bytes, value.start, value.length);
    if (marker != null) {
      findings.add(RowReport.Kind.MARKER, marker, row, column);
    }
    return marker != null || value.length == 0;
  }

  private void noticeDamage(RawRow row, Value id, String role, int column) {
    RowReport.Kind damage = IdDamage.of(id.bytes, id.start, id.end());
    if (damage != null) {
      findings.add(damage, role, row, column);
    }
  }

  private RowCount takeAmount(RawRow row) {
    boolean rating = layout.explicitRatings();
    String what = rating ? "the rating " : "the count ";
    other.read(row, layout.amount());
    boolean missing = isMissing(row, other, layout.amount());
    if (missing && rating) {
      return RowCount.NO_RATING;
    }
    double value;
    try {
      value = missing ? 1 : other.number(layout.mark());
    } catch (NumberFormatException e) {
      return malformed(row, what + Words.quote(other.toString()) + " " + e.getMessage());
    }
    if (!rating && value <= 0) {
      return RowCount.NOT_POSITIVE;
    } else if (!Amounts.isWithinLimits(value, rating)) {
      return malformed(row, what + Amounts.limits(rating));
    }
    FixedPoint.set(amount, 0, value);
    // Only a mean needs the rows; with a whole count in their place the record is shorter.
    visit.amount(amount[0], amount[1], rating || amount[1] != 0 ? 1 : amount[0]);
    return RowCount.USED;
  }

  private RowCount takeDay(RawRow row, DayParser parser) {
    other.read(row, time.column());
    boolean missing = isMissing(row, other, time.column());
    visit.day = missing ? Visit.UNDATED : parser.dayOf(other.bytes, other.start, other.end());
    if (visit.day == Visit.UNDATED && time.required() && !missing) {
      return malformed(
          row,
          "the time "
              + Words.quote(other.toString())
              + " is not a date that can be read (see --time-format)");
    } else if (visit.day == Visit.UNDATED) {
      findings.add(RowReport.Kind.UNDATED, "", row, time.column());
    }
    return RowCount.USED;
  }

  private static RowCount malformed(RawRow row, String why) {
    row.fault = why;
    return RowCount.MALFORMED;
  }
}
