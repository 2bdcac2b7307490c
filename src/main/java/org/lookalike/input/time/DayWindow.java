package org.lookalike.input.time;

/**
 * The days, both included, outside which no visit will be kept. A reader may pass over what lies
 * wholly outside them, but need not, and never passes over undated visits.
 */
public record DayWindow(int since, int until) {
  public static final DayWindow ALL = new DayWindow(Integer.MIN_VALUE, Integer.MAX_VALUE);

  /** Whether any of the days from one to another is in the window. */
  public boolean overlaps(int first, int last) {
    return last >= since && first <= until;
  }
}
