package org.lookalike.search.query;

/** The rankings. A term's score in a document is its rarity times its combined fields. */
public enum Formula {
  TFIDF {
    @Override
    double rarity(long documents, long withTerm) {
      return StrictMath.log(documents / (double) withTerm);
    }

    @Override
    double inField(int frequency) {
      return frequency == 1 ? 1 : 1 + StrictMath.log(frequency);
    }

    @Override
    double combine(double weightedSum, double largestWeight, double relativeLength) {
      return weightedSum;
    }
  },

  /** The fields' frequencies are added before they saturate, the heaviest field's in full. */
  BM25 {
    private static final double K1 = 1.2;
    private static final double B = 0.75;

    @Override
    double rarity(long documents, long withTerm) {
      return StrictMath.log(1 + (documents - withTerm + 0.5) / (withTerm + 0.5));
    }

    @Override
    double inField(int frequency) {
      return frequency;
    }

    @Override
    double combine(double weightedSum, double largestWeight, double relativeLength) {
      double frequency = weightedSum / largestWeight;
      return frequency * (K1 + 1) / (frequency + K1 * (1 - B + B * relativeLength));
    }
  };

  abstract double rarity(long documents, long withTerm);

  /** What a field gives, before its weight. */
  abstract double inField(int frequency);

  /** The document's length is relative to the mean. */
  abstract double combine(double weightedSum, double largestWeight, double relativeLength);
}
