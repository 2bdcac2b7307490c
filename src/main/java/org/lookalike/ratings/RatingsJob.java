package org.lookalike.ratings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.mapreduce.Counters;
import org.jspecify.annotations.Nullable;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.mapreduce.FileSlice;
import org.lookalike.mapreduce.JobPlan;
import org.lookalike.mapreduce.Keys;
import org.lookalike.mapreduce.PacketOutputFormat;
import org.lookalike.mapreduce.Setting;
import org.lookalike.mapreduce.Tuning;
import org.lookalike.mapreduce.local.LocalRunner;
import org.lookalike.store.Chain;
import org.lookalike.store.Fingerprint;
import org.lookalike.store.Output;
import org.lookalike.store.Stage;

/** Job 1: logs, and any earlier ratings, to stored ratings. */
final class RatingsJob {
  /** Whether amounts are ratings, which are averaged, and not counts. */
  static final Setting<Boolean> EXPLICIT = new Setting<>("ratings.explicit", Boolean::valueOf);

  private static final long LOCAL_SPLIT = 64L << 20;
  private static final long CLUSTER_SPLIT = 128L << 20;

  /** A bucket of about this much text has tables that fit the processor's cache. */
  private static final long BUCKET_BYTES = 512L << 10;

  private static final int FEWEST_BUCKETS = 16;
  private static final int MOST_BUCKETS = 4096;

  /** Stored pairs grow by about this much when each gets its ids back. */
  private static final int STORED_TO_VISITS = 4;

  private final LogInput logs;
  private final @Nullable Ratings earlier;
  private final boolean explicit;
  private boolean ran;

  private RatingsJob(LogInput logs, @Nullable Ratings earlier, boolean explicit) {
    this.logs = logs;
    this.earlier = earlier;
    this.explicit = explicit;
  }

  static Ratings run(
      Chain chain, LogInput.Request request, @Nullable Ratings earlier, @Nullable Output output)
      throws IOException, InterruptedException {
    Fingerprint inputs = new Fingerprint();
    LogInput logs = new LogInput(chain, request, earlier, inputs);
    RatingsJob job = new RatingsJob(logs, earlier, request.options().explicitRatings());
    Ratings ratings =
        new Ratings(chain.stage("ratings", Ratings.FORMAT, inputs, output, job::write));
    if (!job.ran || earlier != null) {
      chain.console().note("Rows in all: " + ratings.rows().describe());
    }
    return ratings;
  }

  private JobPlan plan(Stage stage) throws IOException, InterruptedException {
    List<FileSlice> slices = new ArrayList<>(logs.slices());
    long shuffleBytes = logs.visitBytes();
    if (earlier != null) {
      slices.addAll(earlier.stored().slices());
      shuffleBytes += STORED_TO_VISITS * earlier.stored().bytes();
    }
    JobPlan job = stage.job().set(EXPLICIT, explicit);
    job.input(
            VisitInputFormat.class,
            slices,
            LocalRunner.isUsed(job.conf()) ? LOCAL_SPLIT : CLUSTER_SPLIT)
        .mapper(VisitMapper.class, Bucket.class, Visits.class)
        .combiner(VisitCombiner.class)
        .reducer(RatingsReducer.class, new JobPlan.Shuffle(shuffleBytes, MOST_BUCKETS))
        .output(PacketOutputFormat.class);
    long suited = Math.max(FEWEST_BUCKETS, Math.min(MOST_BUCKETS, shuffleBytes / BUCKET_BYTES));
    long perReducer = (suited + job.reducers() - 1) / job.reducers();
    Tuning.suggest(job.conf(), Keys.USER_BUCKETS, perReducer * job.reducers());
    return job;
  }

  private void write(Stage stage) throws IOException, InterruptedException {
    ran = true;
    Counters counters;
    do {
      stage.discard();
      counters = plan(stage).run();
    } while (logs.needsAnotherRun(stage));
    logs.finish(stage, counters);
    stage.fact(Ratings.EXPLICIT, explicit);
    stage.fact(Ratings.USERS, counters.findCounter(RatingsReducer.Count.USERS).getValue());
    stage.fact(Ratings.PAIRS, counters.findCounter(RatingsReducer.Count.PAIRS).getValue());
  }
}
