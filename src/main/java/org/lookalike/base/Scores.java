package org.lookalike.base;

/** Scores are ranked and shown as whole billionths, so that rounding noise cannot reorder them. */
public final class Scores {
  /** A score of 1. */
  public static final long ONE = 1_000_000_000L;

  /** Doubles near this one are whole numbers. */
  private static final double ROUNDER = 0x1.8p52;

  private Scores() {}

  public static long round(double score) {
    double scaled = score * ONE;
    // The same as rint, which is slow until it is fully compiled.
    return (long) (Math.abs(scaled) < 0x1p51 ? scaled + ROUNDER - ROUNDER : Math.rint(scaled));
  }

  /** With all nine decimals, and never as negative zero. */
  public static String format(long score) {
    long size = Math.abs(score);
    return (score < 0 ? "-" : "") + size / ONE + "." + Long.toString(ONE + size % ONE).substring(1);
  }

  /** The inverse of {@link #format}. */
  public static long parse(String formatted) {
    return Long.parseLong(formatted.replace(".", ""));
  }

  /** Without trailing zeros, but with at least one decimal. */
  public static String brief(long score) {
    String full = format(score);
    int end = full.length();
    while (full.charAt(end - 1) == '0' && full.charAt(end - 2) != '.') {
      end--;
    }
    return full.substring(0, end);
  }
}
