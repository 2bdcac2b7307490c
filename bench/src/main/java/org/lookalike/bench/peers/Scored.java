package org.lookalike.bench.peers;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;

/** A user with a score rounded to 9 decimals. Not a record, which Spark's Kryo cannot write. */
final class Scored {
  private final String id;
  private final double score;

  Scored(String id, double score) {
    this.id = id;
    this.score = score;
  }

  String id() {
    return id;
  }

  double score() {
    return score;
  }

  static final class BestFirst implements Comparator<Scored>, Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public int compare(Scored a, Scored b) {
      if (a.score != b.score) {
        return Double.compare(b.score, a.score);
      }
      return Arrays.compareUnsigned(
          a.id.getBytes(StandardCharsets.UTF_8), b.id.getBytes(StandardCharsets.UTF_8));
    }
  }
}
