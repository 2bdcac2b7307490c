package org.lookalike.input.log;

import org.lookalike.io.FixedPoint;

/**
 * The limits of counts and ratings, which keep sums, and sums of squares, within a {@link
 * FixedPoint}.
 */
public final class Amounts {
  private Amounts() {}

  public static boolean isWithinLimits(double value, boolean rating) {
    return rating ? Math.abs(value) <= 1e7 : value >= 1e-12 && value <= 1e15;
  }

  /** Completes "the count ...". */
  public static String limits(boolean rating) {
    return "is outside the limits of " + (rating ? "-1e7 to 1e7" : "1e-12 to 1e15");
  }
}
