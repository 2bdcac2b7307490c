package org.lookalike.predict;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.lookalike.pack.Best;
import org.lookalike.pack.IdList;

/**
 * A mapper's best rows for each subject. When that many would not fit in memory it keeps none, and
 * every row goes to the shuffle, which sorts on disk.
 */
public final class TopN {
  /** The rows, of all subjects together, that a mapper holds. */
  static final long MOST_KEPT = 100_000;

  private record Kept(RankKey key, Evidence evidence) {}

  private final TaskInputOutputContext<?, ?, RankKey, Evidence> context;
  private final Listing listing;
  private final List<Best<Kept>> best = new ArrayList<>();

  /** For each subject, the score and the id of the row that a better one would push out. */
  private final long[] floor;

  private final byte[][] floorId;

  public TopN(TaskInputOutputContext<?, ?, RankKey, Evidence> context) {
    this.context = context;
    listing = Listing.of(context.getConfiguration());
    floor = new long[listing.subjects()];
    Arrays.fill(floor, Long.MIN_VALUE);
    floorId = new byte[floor.length][0];
    for (int subject = 0; subject < floor.length && keeps(listing); subject++) {
      best.add(new Best<>((int) listing.limit(), (left, right) -> left.key.compareTo(right.key)));
    }
  }

  static boolean keeps(Listing listing) {
    return listing.limit() <= MOST_KEPT / listing.subjects();
  }

  boolean explains() {
    return listing.explain();
  }

  /** Whether a row could be listed, so that its evidence is worth gathering. */
  public boolean admits(int subject, long score, IdList ids, int id) {
    return score > floor[subject]
        || (score == floor[subject] && ids.compare(id, floorId[subject]) < 0);
  }

  public void add(int subject, long score, byte[] id, Evidence evidence)
      throws IOException, InterruptedException {
    RankKey key = new RankKey(subject, score, id);
    if (best.isEmpty()) {
      context.write(key, evidence);
      return;
    }
    Best<Kept> kept = best.get(subject);
    kept.offer(new Kept(key, evidence));
    if (kept.isFull()) {
      floor[subject] = kept.worst().key().score();
      floorId[subject] = kept.worst().key().id();
    }
  }

  public void flush() throws IOException, InterruptedException {
    for (Best<Kept> kept : best) {
      for (Kept row : kept.sorted()) {
        context.write(row.key(), row.evidence());
      }
    }
  }
}
