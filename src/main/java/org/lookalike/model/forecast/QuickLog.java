package org.lookalike.model.forecast;

import java.util.Arrays;

/**
 * Logarithms by a table, within 2e-6. Scores need several for each user and target: StrictMath is
 * too slow for that, and Math may give other bits on another machine of the cluster.
 */
final class QuickLog {
  private static final int STEP_BITS = 8;
  private static final int REST_BITS = 52 - STEP_BITS;
  private static final double LN_2 = StrictMath.log(2);
  private static final double[] FROM_1_TO_2 = new double[(1 << STEP_BITS) + 1];

  static {
    Arrays.setAll(FROM_1_TO_2, step -> StrictMath.log(1 + step / (double) (1 << STEP_BITS)));
  }

  private QuickLog() {}

  /** Of a positive number. */
  static double ln(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int step = (int) (bits >>> REST_BITS) & ((1 << STEP_BITS) - 1);
    double rest = (double) (bits & ((1L << REST_BITS) - 1)) * (1.0 / (1L << REST_BITS));
    double low = FROM_1_TO_2[step];
    return (double) ((bits >>> 52) - 1023) * LN_2 + low + rest * (FROM_1_TO_2[step + 1] - low);
  }

  static double asinh(double value) {
    double size = ln(Math.abs(value) + Math.sqrt(value * value + 1));
    return value < 0 ? -size : size;
  }
}
