package org.lookalike.ratings;

import java.time.LocalDate;
import org.lookalike.input.Visit;

/** The days from one to another, both included, and perhaps the undated visits. */
public record Window(int since, int until, boolean holdsUndated) {
  public static final Window ALL = new Window(Integer.MIN_VALUE, Integer.MAX_VALUE, true);

  /** The day as in 2026-03-09. */
  public static String show(int day) {
    return LocalDate.ofEpochDay(day).toString();
  }

  boolean holds(int day) {
    return day == Visit.UNDATED ? holdsUndated : (day >= since && day <= until);
  }

  /** As in "2026-03-01 to 2026-03-09". */
  String describe() {
    if (since == ALL.since) {
      return "up to " + show(until);
    }
    return until == ALL.until ? "from " + show(since) + " on" : show(since) + " to " + show(until);
  }
}
