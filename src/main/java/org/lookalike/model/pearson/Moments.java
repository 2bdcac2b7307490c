package org.lookalike.model.pearson;

import org.lookalike.stripes.Terms;

/** Pearson's coefficient from the sums of x, y, x squared, y squared and xy. */
final class Moments {

  private static final double SMALLEST_VARIANCE = 5e-6;
  private static final double SMALLEST_WEIGHT = 1e-9;

  private Moments() {}

  /** The coefficient, or 0 if the site has no weight. */
  static double correlation(long users, double[] sums) {
    double meanX = sums[Terms.X] / users;
    double meanY = sums[Terms.Y] / users;
    double varianceX = sums[Terms.XX] / users - meanX * meanX;
    double varianceY = sums[Terms.YY] / users - meanY * meanY;
    if (Math.min(varianceX, varianceY) < SMALLEST_VARIANCE) {
      return 0;
    }
    double weight = (sums[Terms.XY] / users - meanX * meanY) / Math.sqrt(varianceX * varianceY);
    return Math.abs(weight) < SMALLEST_WEIGHT ? 0 : Math.max(-1, Math.min(1, weight));
  }
}
