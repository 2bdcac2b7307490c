package org.lookalike.ranking;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.lookalike.io.IdList;
import org.lookalike.io.TopK;
import org.lookalike.mapreduce.JobPlan;

/**
 * A mapper's best rows for each subject. When that many would not fit in memory it keeps none, and
 * every row goes to the shuffle, which sorts on disk.
 */
public final class TopN {
  /** The rows, of all subjects together, that a mapper holds. */
  static final long MOST_KEPT = 100_000;

  private static final int ROW_BYTES = 64;

  private record Kept(RankKey key, Evidence evidence) {}

  private final TaskInputOutputContext<?, ?, RankKey, Evidence> context;
  private final Listing listing;
  private final List<TopK<Kept>> best = new ArrayList<>();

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
      best.add(new TopK<>((int) listing.limit(), (left, right) -> left.key.compareTo(right.key)));
    }
  }

  /** About what a job shuffles that has so many candidates for each subject. */
  public static JobPlan.Shuffle shuffle(JobPlan job, Listing listing, long candidates) {
    long rows = keeps(listing) ? Math.min(candidates, listing.limit() * job.maps()) : candidates;
    long bytes = rows * listing.subjects() * ROW_BYTES * (listing.explain() ? 3 : 1);
    return new JobPlan.Shuffle(bytes, listing.subjects());
  }

  /** Whether a mapper emits rows beyond the limit, which a combiner can cut. */
  public static boolean emitsTooMany(Listing listing, long candidates) {
    return !keeps(listing) && listing.limit() < candidates;
  }

  private static boolean keeps(Listing listing) {
    return listing.limit() <= MOST_KEPT / listing.subjects();
  }

  public boolean explains() {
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
    TopK<Kept> kept = best.get(subject);
    kept.offer(new Kept(key, evidence));
    if (kept.isFull()) {
      floor[subject] = kept.worst().key().score();
      floorId[subject] = kept.worst().key().id();
    }
  }

  public void flush() throws IOException, InterruptedException {
    for (TopK<Kept> kept : best) {
      for (Kept row : kept.sorted()) {
        context.write(row.key(), row.evidence());
      }
    }
  }
}
