package org.lookalike.ratings;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import org.lookalike.io.Columns;
import org.lookalike.io.IdList;
import org.lookalike.io.Packet;

/** Writes a tally's closed buckets in the form that {@link RatingBlock} reads. */
final class BlockEncoder {
  private final boolean explicit;
  private final Packet block = new Packet();
  private final IdList usedSites = new IdList();
  private int[] bySite = {};
  private int[] byUser = {};
  private long[] column = {};

  BlockEncoder(boolean explicit) {
    this.explicit = explicit;
  }

  /** The packet is reused. */
  Packet encode(Tally tally) {
    int pairs = tally.closedPairs;
    bySite = IntArrays.grow(bySite, pairs, 0);
    byUser = IntArrays.grow(byUser, pairs, 0);
    column = LongArrays.grow(column, pairs, 0);
    // Two counting sorts, by site and then by user, leave each user's sites in order.
    int[] rank = sortBySite(tally);
    int[] firstPair = sortByUser(tally);

    block.clear().putNumber(explicit ? 1 : 0);
    usedSites.write(block);
    tally.closedUsers.write(block);
    Columns.putOffsets(block, firstPair, tally.closedUsers.size());
    putSites(tally, rank);
    putWholes(tally);
    putFractions(tally);
    if (explicit) {
      putRows(tally);
    }
    return block;
  }

  /** Fills {@link #bySite} and {@link #usedSites}, and returns each site's index in the latter. */
  private int[] sortBySite(Tally tally) {
    int[] next = histogram(tally.siteOf, tally.closedPairs, tally.sites.size());
    int[] rank = new int[next.length];
    usedSites.clear();
    int placed = 0;
    for (int site : tally.sites.sorted()) {
      int count = next[site];
      if (count > 0) {
        rank[site] = usedSites.add(tally.sites, site);
        next[site] = placed;
        placed += count;
      }
    }
    scatterBySite(tally, next);
    return rank;
  }

  private void scatterBySite(Tally tally, int[] next) {
    for (int pair = 0; pair < tally.closedPairs; pair++) {
      bySite[next[tally.siteOf[pair]]++] = pair;
    }
  }

  /** Fills {@link #byUser}, and returns where each user's pairs begin in it. */
  private int[] sortByUser(Tally tally) {
    int users = tally.closedUsers.size();
    int[] next = histogram(tally.userOf, tally.closedPairs, users + 1);
    for (int user = 0, placed = 0; user <= users; user++) {
      int count = next[user];
      next[user] = placed;
      placed += count;
    }
    int[] firstPair = next.clone();
    scatterByUser(tally, next);
    return firstPair;
  }

  private void scatterByUser(Tally tally, int[] next) {
    for (int i = 0; i < tally.closedPairs; i++) {
      byUser[next[tally.userOf[bySite[i]]]++] = bySite[i];
    }
  }

  private static int[] histogram(int[] values, int count, int range) {
    int[] counts = new int[range];
    for (int i = 0; i < count; i++) {
      counts[values[i]]++;
    }
    return counts;
  }

  private void putSites(Tally tally, int[] rank) {
    for (int i = 0; i < tally.closedPairs; i++) {
      column[i] = rank[tally.siteOf[byUser[i]]];
    }
    Columns.put(block, column, tally.closedPairs);
  }

  private void putWholes(Tally tally) {
    for (int i = 0; i < tally.closedPairs; i++) {
      column[i] = tally.whole(byUser[i]);
    }
    Columns.put(block, column, tally.closedPairs);
  }

  private void putFractions(Tally tally) {
    // A column of zeros is the same whatever its length.
    int count = tally.mayHaveFractions() ? tally.closedPairs : 0;
    for (int i = 0; i < count; i++) {
      // Highest bit first, which makes halves and quarters narrow.
      column[i] = Long.reverse(tally.fraction(byUser[i]));
    }
    Columns.put(block, column, count);
  }

  private void putRows(Tally tally) {
    for (int i = 0; i < tally.closedPairs; i++) {
      column[i] = tally.rows(byUser[i]);
    }
    Columns.put(block, column, tally.closedPairs);
  }
}
