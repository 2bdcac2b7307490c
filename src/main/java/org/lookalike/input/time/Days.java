package org.lookalike.input.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import org.lookalike.input.Visit;

/** Days since 1970-01-01, from dates and from instants in a zone. */
final class Days {
  static final int SECONDS = 86_400;

  private static final long FIRST = LocalDate.of(1, 1, 1).toEpochDay();
  private static final long LAST = LocalDate.of(9999, 12, 31).toEpochDay();
  private static final int[][] BEFORE_MONTH = {
    {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365},
    {0, 31, 60, 91, 121, 152, 182, 213, 244, 274, 305, 335, 366}
  };
  private static final int CACHED = 1 << 12;

  private final ZoneRules rules;
  private final boolean fixed;
  private final int fixedOffset;

  /** The zone's offsets on UTC days when the clocks do not change; asking the rules is slow. */
  private final long[] cachedDays;

  private final int[] cachedOffsets;

  Days(ZoneId zone) {
    rules = zone.getRules();
    fixed = rules.isFixedOffset();
    fixedOffset = rules.getOffset(Instant.EPOCH).getTotalSeconds();
    cachedDays = new long[fixed ? 0 : CACHED];
    cachedOffsets = new int[cachedDays.length];
    Arrays.fill(cachedDays, Long.MIN_VALUE);
  }

  /** {@link Visit#UNDATED} if there is no such date. */
  static int ofDate(int year, int month, int day) {
    if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1) {
      return Visit.UNDATED;
    }
    int leap = (year & 3) == 0 && (year % 100 != 0 || year % 400 == 0) ? 1 : 0;
    // Branches on the month would be mispredicted in a log that is not in order of time.
    int before = BEFORE_MONTH[leap][month - 1];
    if (before + day > BEFORE_MONTH[leap][month]) {
      return Visit.UNDATED;
    }
    int years = year - 1;
    return (int) FIRST + 365 * years + years / 4 - years / 100 + years / 400 + before + day - 1;
  }

  static int checked(long day) {
    return day < FIRST || day > LAST ? Visit.UNDATED : (int) day;
  }

  boolean areUtc() {
    return fixed && fixedOffset == 0;
  }

  /** The day of a second that is counted from the start of a UTC day. */
  int ofClock(int utcDay, int second) {
    boolean sameDay = fixed && second + fixedOffset >= 0 && second + fixedOffset < SECONDS;
    return sameDay ? utcDay : ofSecond((long) utcDay * SECONDS + second);
  }

  int ofSecond(long second) {
    if (second < FIRST * SECONDS || second > (LAST + 1) * SECONDS) {
      return Visit.UNDATED;
    }
    // From a day before the first, so that the division rounds down.
    long local = second + (fixed ? fixedOffset : offsetAt(second));
    return checked((local - (FIRST - 1) * SECONDS) / SECONDS + FIRST - 1);
  }

  private int offsetAt(long second) {
    long day = Math.floorDiv(second, SECONDS);
    int slot = (int) day & (CACHED - 1);
    if (cachedDays[slot] != day) {
      int offset = lookUp(day * SECONDS);
      if (offset != lookUp((day + 1) * SECONDS)) {
        return lookUp(second);
      }
      cachedDays[slot] = day;
      cachedOffsets[slot] = offset;
    }
    return cachedOffsets[slot];
  }

  private int lookUp(long second) {
    return rules.getOffset(Instant.ofEpochSecond(second)).getTotalSeconds();
  }
}
