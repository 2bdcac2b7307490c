package org.lookalike.weights;

/** Pearson's coefficient from the sums of x, y, x squared, y squared and xy. */
final class Moments {
  static final int SUMS = 5;

  private static final double SMALLEST_VARIANCE = 5e-6;
  private static final double SMALLEST_WEIGHT = 1e-9;

  private Moments() {}

  /** Fills in and returns one user's terms of the sums. */
  static double[] terms(double x, double y, double[] terms) {
    terms[0] = x;
    terms[1] = y;
    terms[2] = x * x;
    terms[3] = y * y;
    terms[4] = x * y;
    return terms;
  }

  /** The coefficient, or 0 if the site has no weight. */
  static double correlation(long users, double[] sums) {
    double meanX = sums[0] / users;
    double meanY = sums[1] / users;
    double varianceX = sums[2] / users - meanX * meanX;
    double varianceY = sums[3] / users - meanY * meanY;
    if (Math.min(varianceX, varianceY) < SMALLEST_VARIANCE) {
      return 0;
    }
    double weight = (sums[4] / users - meanX * meanY) / Math.sqrt(varianceX * varianceY);
    return Math.abs(weight) < SMALLEST_WEIGHT ? 0 : Math.max(-1, Math.min(1, weight));
  }
}
