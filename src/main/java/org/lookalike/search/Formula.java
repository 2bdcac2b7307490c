package org.lookalike.search;

/** The rankings. A term's score in a document is its rarity times its combined fields. */
public enum Formula {
  TFIDF {
    @Override
    double rarity(long documents, long withTerm) {
      return StrictMath.log(documents / (double) withTerm);
    }

    @Override
    double inField(int frequency, double relativeLength) {
      return frequency == 1 ? 1 : 1 + StrictMath.log(frequency);
    }

    @Override
    double combine(double weightedSum, double largestWeight) {
      return weightedSum;
    }
  },

  /** BM25F: the fields' frequencies are added before they saturate. */
  BM25 {
    private static final double K1 = 1.2;
    private static final double B = 0.75;

    @Override
    double rarity(long documents, long withTerm) {
      return StrictMath.log(1 + (documents - withTerm + 0.5) / (withTerm + 0.5));
    }

    @Override
    double inField(int frequency, double relativeLength) {
      return frequency / (1 - B + B * relativeLength);
    }

    @Override
    double combine(double weightedSum, double largestWeight) {
      double frequency = weightedSum / largestWeight;
      return frequency * (K1 + 1) / (frequency + K1);
    }
  };

  abstract double rarity(long documents, long withTerm);

  /** What a field gives before its weight, where its length is relative to the field's mean. */
  abstract double inField(int frequency, double relativeLength);

  abstract double combine(double weightedSum, double largestWeight);
}
