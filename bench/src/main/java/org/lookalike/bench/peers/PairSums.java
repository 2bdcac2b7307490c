package org.lookalike.bench.peers;

/** The sums that Pearson's coefficient needs. */
final class PairSums {
  private double count;
  private double sumX;
  private double sumY;
  private double sumXx;
  private double sumYy;
  private double sumXy;

  void add(double x, double y) {
    count++;
    sumX += x;
    sumY += y;
    sumXx += x * x;
    sumYy += y * y;
    sumXy += x * y;
  }

  PairSums merge(PairSums other) {
    count += other.count;
    sumX += other.sumX;
    sumY += other.sumY;
    sumXx += other.sumXx;
    sumYy += other.sumYy;
    sumXy += other.sumXy;
    return this;
  }

  /** The coefficient, or 0 if either side hardly varies. */
  double correlation() {
    double meanX = sumX / count;
    double meanY = sumY / count;
    double varianceX = sumXx / count - meanX * meanX;
    double varianceY = sumYy / count - meanY * meanY;
    if (Math.min(varianceX, varianceY) < 5e-6) {
      return 0;
    }
    return (sumXy / count - meanX * meanY) / Math.sqrt(varianceX * varianceY);
  }
}
