package org.lookalike.input.time;

import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/**
 * What a time does not say of itself.
 *
 * @param pattern one of {@link DateTimeFormatter}, or empty for the forms that need none
 */
public record TimeStyle(Numbers numbers, Order order, String pattern) {
  public static final TimeStyle USUAL = new TimeStyle(Numbers.BY_LENGTH, Order.UNKNOWN, "");

  /** What a time that is only a number means. */
  public enum Numbers {
    /** YYYYMMDD with any clock after it, or Unix time in the unit that its length suggests. */
    BY_LENGTH,
    /** The same, but ten digits are YYYYMMDDHH. */
    HOURS,
    /** A spreadsheet's days, counted from 1899-12-30. */
    EXCEL_DAYS,
    UNIX_DAYS,
    UNIX_SECONDS,
    UNIX_MILLIS,
    UNIX_MICROS,
    UNIX_NANOS
  }

  /** What comes first in 03/04/2026. */
  public enum Order {
    UNKNOWN,
    DAY_FIRST,
    MONTH_FIRST
  }

  /** The style that a --time-format names, or null if it is no pattern of a whole date. */
  public static @Nullable TimeStyle parse(String format) {
    for (Numbers unit : Numbers.values()) {
      if (unit != Numbers.BY_LENGTH
          && unit != Numbers.HOURS
          && unit.name().replace('_', '-').equalsIgnoreCase(format)) {
        return USUAL.with(unit);
      }
    }
    String pattern = TimePatterns.inJavaLetters(format);
    if (pattern.matches("(?i)dd?[-/.]MM?[-/.]yyyy")
        || pattern.matches("(?i)MM?[-/.]dd?[-/.]yyyy")) {
      boolean dayFirst = Character.toLowerCase(pattern.charAt(0)) == 'd';
      return USUAL.with(dayFirst ? Order.DAY_FIRST : Order.MONTH_FIRST);
    }
    return TimePatterns.givesDate(pattern)
        ? new TimeStyle(Numbers.BY_LENGTH, Order.UNKNOWN, pattern)
        : null;
  }

  public TimeStyle with(Numbers other) {
    return new TimeStyle(other, order, pattern);
  }

  public TimeStyle with(Order other) {
    return new TimeStyle(numbers, other, pattern);
  }
}
