package org.lookalike.ratings;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.lookalike.mapreduce.JobPlan;
import org.lookalike.mapreduce.local.LocalRunner;
import org.lookalike.store.Stage;
import org.lookalike.store.Stored;
import org.lookalike.store.StoredFormat;

/** A directory of stored ratings. It holds counts, so that more days can be added exactly. */
public record Ratings(Stored stored) {
  static final StoredFormat FORMAT = new StoredFormat("ratings", 1);
  static final String EXPLICIT = "explicit";
  static final String USERS = "users";
  static final String PAIRS = "pairs";

  /** Blocks are dense: this is about 9 million pairs. Smaller splits would only add tasks. */
  private static final long CLUSTER_SPLIT = 64L << 20;

  private static final long LOCAL_SPLIT = 2L << 30;

  public static Ratings open(Configuration conf, Path directory) throws IOException {
    return new Ratings(Stored.open(conf, directory, FORMAT));
  }

  /** Whether the log had a rating column. */
  public boolean isExplicit() {
    return Boolean.parseBoolean(stored.fact(EXPLICIT));
  }

  public long users() {
    return stored.number(USERS);
  }

  public long pairs() {
    return stored.number(PAIRS);
  }

  /** What became of the rows of every log that went in. */
  public RowSummary rows() {
    return RowSummary.of(stored);
  }

  /** A job whose mapper gets these ratings as {@link RatingBlock}s. */
  public JobPlan scan(Stage stage) throws IOException, InterruptedException {
    JobPlan job = stage.job();
    long split = LocalRunner.isUsed(job.conf()) ? LOCAL_SPLIT : CLUSTER_SPLIT;
    return job.input(BlockInputFormat.class, stored.slices(), split);
  }
}
