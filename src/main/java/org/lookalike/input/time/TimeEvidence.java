package org.lookalike.input.time;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lookalike.input.Visit;

/** What the times of a column show about how to read them. */
public final class TimeEvidence {
  private final DayParser dayFirst = parser(TimeStyle.Order.DAY_FIRST);
  private final DayParser monthFirst = parser(TimeStyle.Order.MONTH_FIRST);
  private @Nullable String onlyDayFirst;
  private @Nullable String onlyMonthFirst;
  private @Nullable String eitherWay;
  private @Nullable String small;
  private long times;
  private long hours;
  private long smallNumbers;

  private static DayParser parser(TimeStyle.Order order) {
    return new DayParser(TimeSource.NONE.with(TimeStyle.USUAL.with(order)));
  }

  public void add(String time) {
    byte[] bytes = time.getBytes(UTF_8);
    int one = dayFirst.dayOf(bytes, 0, bytes.length);
    int other = monthFirst.dayOf(bytes, 0, bytes.length);
    if (one != other && other == Visit.UNDATED) {
      onlyDayFirst = time;
    } else if (one != other && one == Visit.UNDATED) {
      onlyMonthFirst = time;
    } else if (one != other && eitherWay == null) {
      eitherWay = time;
    }
    long number = NumericTimes.digits(bytes, 0, bytes.length);
    times += number >= 0 || one != Visit.UNDATED ? 1 : 0;
    if (bytes.length == 10 && number >= 0 && NumericTimes.dayOfHour(number) != Visit.UNDATED) {
      // Unix seconds of the present begin with 17 or 18, and 19 is from 2030.
      hours += number >= 1_990_000_000L ? 1 : 0;
    } else if (number >= 0
        && number < 100_000_000
        && number / 2_000_000 != 10
        && number / 1_000_000 != 19) {
      smallNumbers++;
      small = time;
    }
  }

  /** The order that the dates prove. It is unknown if they prove both. */
  public TimeStyle.Order order() {
    if ((onlyDayFirst == null) == (onlyMonthFirst == null)) {
      return TimeStyle.Order.UNKNOWN;
    }
    return onlyDayFirst != null ? TimeStyle.Order.DAY_FIRST : TimeStyle.Order.MONTH_FIRST;
  }

  /** Two dates in opposite orders, if there are such. */
  public List<String> contradiction() {
    return onlyDayFirst == null || onlyMonthFirst == null
        ? List.of()
        : List.of(onlyDayFirst, onlyMonthFirst);
  }

  /** A date that could be read in two ways, while none has settled the order. */
  public @Nullable String doubt() {
    return onlyDayFirst == null && onlyMonthFirst == null ? eitherWay : null;
  }

  /** An example, if most times are numbers too small to be Unix times after 1973. */
  public @Nullable String smallNumber() {
    return 2 * smallNumbers > times ? small : null;
  }

  public TimeStyle style() {
    boolean allHours = hours > 0 && 10 * hours >= 9 * times;
    return TimeStyle.USUAL
        .with(order())
        .with(allHours ? TimeStyle.Numbers.HOURS : TimeStyle.Numbers.BY_LENGTH);
  }
}
