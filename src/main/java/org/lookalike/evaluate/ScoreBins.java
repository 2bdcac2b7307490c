package org.lookalike.evaluate;

import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.mapreduce.Partitioner;

/**
 * The shuffle's key: a curve, then its totals, then its bins of scores from the highest. A bin
 * spans 2^20 rounded scores, which bounds what a reducer holds however many users there are.
 */
final class ScoreBins extends Partitioner<LongWritable, ScoreCounts> {
  /** The bits of an entry of {@link ScoreTally} that vary within a bin. */
  static final int ENTRY_BITS = 21;

  private static final int SCORES_IN_BIN = 1 << (ENTRY_BITS - 1);

  private static final int BIN_BITS = 44;
  private static final long ZERO_BIN = 1L << (BIN_BITS - 1);

  static long totalsKey(int curve) {
    return (long) curve << BIN_BITS;
  }

  static long key(int curve, long score) {
    return totalsKey(curve) | (ZERO_BIN - Math.floorDiv(score, SCORES_IN_BIN));
  }

  static int curve(long key) {
    return (int) (key >>> BIN_BITS);
  }

  static long lowestScore(long key) {
    return (ZERO_BIN - (key - totalsKey(curve(key)))) * SCORES_IN_BIN;
  }

  @Override
  public int getPartition(LongWritable key, ScoreCounts scores, int reducers) {
    return curve(key.get()) % reducers;
  }
}
