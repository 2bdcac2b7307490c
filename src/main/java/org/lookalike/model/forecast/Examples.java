package org.lookalike.model.forecast;

import org.lookalike.io.Packet;

/**
 * What the blend's job shuffles: sampled candidates of one training target, each as a 1 if they
 * came or else a 0, and then their {@link Features}.
 */
final class Examples extends Packet {
  /** About how many a target's sample has at most. */
  private static final double NEWCOMERS = 1000;

  private static final double OTHERS = 3000;

  /** The share of a target's newcomers, or of its other candidates, that is sampled. */
  static double rate(Census census, int target, boolean came) {
    long newcomers = census.newcomers(target);
    long others = census.others(target);
    if (newcomers == 0 || others == 0) {
      return 0;
    }
    return Math.min(1, came ? NEWCOMERS / (double) newcomers : OTHERS / (double) others);
  }
}
