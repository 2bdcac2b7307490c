package org.lookalike.ratings;

import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Console;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;

/** The days that the user asked for. Null, or 0 last days, means that nothing was said. */
public record DayRange(@Nullable Integer since, @Nullable Integer until, int lastDays) {
  public boolean isGiven() {
    return since != null || until != null || lastDays > 0;
  }

  /** Whether the window depends on the last day of the data. */
  boolean endsWithData() {
    return lastDays > 0 && until == null;
  }

  /**
   * The window that these mean for some ratings. It fails if that holds no visit.
   *
   * @param forGood whether the other days are dropped from stored ratings
   */
  Window resolve(Calendar calendar, boolean forGood, Console console) {
    if (!isGiven()) {
      return Window.ALL;
    } else if (calendar.days() == 0) {
      throw new LookalikeException(
          "a window of days needs dated visits, and these are all undated. Name the log's times"
              + " with --time-column; undated stored ratings must be rated again from the logs.");
    }
    int end =
        until != null
            ? until
            : lastDays > 0 ? lastDay(calendar, forGood, console) : Window.ALL.until();
    int start = lastDays > 0 ? end - lastDays + 1 : since != null ? since : Window.ALL.since();
    Window window = new Window(start, end, false);
    if (!calendar.hasVisitsIn(window)) {
      throw new LookalikeException(
          "no visit is in the window "
              + window.describe()
              + ": the visits are from "
              + calendar.describe()
              + ". Change --since, --until or --last-days.");
    }
    console.note("Window: " + window.describe());
    if (calendar.undatedPairs() > 0) {
      console.warn(
          "the window leaves out the undated visits of "
              + Words.count(calendar.undatedPairs(), "user-site pair")
              + ". To keep them, run without a window, or date them with --time-column.");
    }
    return window;
  }

  private static int lastDay(Calendar calendar, boolean forGood, Console console) {
    int ordinary = calendar.lastOrdinaryDay();
    String strays = calendar.describeStrays();
    if (strays != null) {
      int today = (int) LocalDate.now(ZoneOffset.MAX).toEpochDay();
      // A late day that has come may be the first after a pause, which must not be lost.
      if (forGood && calendar.lastDayUpTo(Math.max(ordinary, today)) > ordinary) {
        throw new LookalikeException(
            strays + "Say with --until which day --last-days counts back from.");
      }
      console.warn(
          strays
              + "--last-days counts back from "
              + Window.show(ordinary)
              + "; choose another day with --until.");
    }
    return ordinary;
  }
}
