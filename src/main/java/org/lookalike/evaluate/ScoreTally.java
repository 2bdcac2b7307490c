package org.lookalike.evaluate;

import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.lookalike.io.KeySort;

/**
 * Turns one curve's entries into {@link ScoreCounts}. An <i>entry</i> is a score times two, plus
 * one for a hidden candidate. They are only grouped by bin here: the reducer has to sort anyway.
 */
final class ScoreTally {
  static final long HIDDEN = 1;
  static final long NO_CANDIDATE = Long.MIN_VALUE;

  /** What its arrays and the sort's take. */
  static final int LONGS_PER_ENTRY = 3;

  /** A table that stays in the processor's cache catches the scores that many users share. */
  private static final int RECENT_BITS = 11;

  private final long[] recent = new long[1 << RECENT_BITS];
  private final int[] recentCounts = new int[recent.length];
  private final int rows;
  private final long[] distinct;
  private final int[] counts;
  private final KeySort sorter;
  private final ScoreCounts out = new ScoreCounts();

  ScoreTally(int rows) {
    this.rows = rows;
    distinct = new long[rows + 1];
    counts = new int[rows + 1];
    sorter = new KeySort(distinct, counts, rows);
  }

  static long entry(long score) {
    return 2 * score;
  }

  void send(
      int curve, long[] entries, TaskInputOutputContext<?, ?, LongWritable, ScoreCounts> context)
      throws IOException, InterruptedException {
    int size = addRecent(foldRepeats(entries));
    sorter.group(0, size, ScoreBins.ENTRY_BITS);
    for (int from = 0; from < size; ) {
      LongWritable key = new LongWritable(ScoreBins.key(curve, distinct[from] >> 1));
      from = packBin(from, size);
      context.write(key, out);
    }
    if (size > 0) {
      packTotals(size);
      context.write(new LongWritable(ScoreBins.totalsKey(curve)), out);
    }
  }

  /** Keeps each entry that the table gives up, and returns how many those are. */
  private int foldRepeats(long[] entries) {
    Arrays.fill(recent, NO_CANDIDATE);
    int size = 0;
    for (int row = 0; row < rows; row++) {
      long entry = entries[row];
      int slot = (int) ((entry * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - RECENT_BITS));
      long held = recent[slot];
      int count = recentCounts[slot];
      // Without a branch, which would go either way at random.
      int differs = isNotZero(held ^ entry);
      distinct[size] = held;
      counts[size] = count;
      size += differs & isNotZero(held ^ NO_CANDIDATE);
      recent[slot] = entry;
      recentCounts[slot] = (count & (differs - 1)) + 1;
    }
    return size;
  }

  private static int isNotZero(long bits) {
    return (int) ((bits | -bits) >>> 63);
  }

  private int addRecent(int givenUp) {
    int size = givenUp;
    for (int slot = 0; slot < recent.length; slot++) {
      if (recent[slot] != NO_CANDIDATE) {
        distinct[size] = recent[slot];
        counts[size++] = recentCounts[slot];
      }
    }
    return size;
  }

  /** Packs each entry, counted from its bin's start, with its count. Returns where the bin ends. */
  private int packBin(int from, int size) {
    long bin = distinct[from] >> ScoreBins.ENTRY_BITS;
    int at = from;
    for (out.clear(); at < size && distinct[at] >> ScoreBins.ENTRY_BITS == bin; at++) {
      out.add((int) (distinct[at] - (bin << ScoreBins.ENTRY_BITS)), counts[at]);
    }
    return at;
  }

  private void packTotals(int size) {
    long candidates = 0;
    long hidden = 0;
    for (int at = 0; at < size; at++) {
      candidates += counts[at];
      hidden += (distinct[at] & HIDDEN) * counts[at];
    }
    out.clear().putNumber(candidates).putNumber(hidden);
  }
}
