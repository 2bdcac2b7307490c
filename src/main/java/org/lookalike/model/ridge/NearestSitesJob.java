package org.lookalike.model.ridge;

import java.io.IOException;
import java.util.List;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.mapreduce.JobPlan;
import org.lookalike.mapreduce.Setting;
import org.lookalike.model.MemberCounts;
import org.lookalike.model.SiteWeight;
import org.lookalike.model.Subjects;
import org.lookalike.model.Training;
import org.lookalike.model.Weights;
import org.lookalike.ratings.Ratings;
import org.lookalike.store.Chain;
import org.lookalike.store.Fingerprint;
import org.lookalike.store.Stage;
import org.lookalike.store.StoredFormat;
import org.lookalike.stripes.StripeCombiner;
import org.lookalike.stripes.StripeShape;
import org.lookalike.stripes.Stripes;
import org.lookalike.stripes.Terms;

/** The job that finds each subject's sites with the most co-visitors squared over visitors. */
public final class NearestSitesJob {
  /** Laid out as weights are, with that ratio as the weight. */
  private static final StoredFormat FORMAT = new StoredFormat("nearest-sites", 1);

  static final Setting<Integer> COUNT = new Setting<>("nearest.count", Integer::valueOf);

  private NearestSitesJob() {}

  /** The most visited sites, with their visitors as co-visitors, in that order and then by id. */
  public static List<SiteWeight> mostVisited(Chain chain, String name, Ratings ratings, int count)
      throws IOException, InterruptedException {
    Training all = new Training(chain, ratings, Subjects.everyone(), false);
    return run(all, name, count).best(count, 1, SiteWeight.EXACT_ORDER).get(0);
  }

  /** Stores each reducer's best {@code count} sites for each subject. */
  static Weights run(Training training, String name, int count)
      throws IOException, InterruptedException {
    Fingerprint inputs = training.fingerprint().add("count " + count);
    return new Weights(
        training.chain().stage(name, FORMAT, inputs, null, stage -> write(stage, training, count)));
  }

  private static void write(Stage stage, Training training, int count)
      throws IOException, InterruptedException {
    Subjects subjects = training.subjects();
    JobPlan job = training.ratings().scan(stage).set(COUNT, count);
    StripeShape shape = new StripeShape(subjects.size() + 1, Terms.NONE);
    shape.putIn(job.conf());
    job.mapper(CoVisitMapper.class, Bucket.class, Stripes.class)
        .combiner(StripeCombiner.class)
        .reducer(NearestReducer.class, shape.shuffle(job, training.ratings()))
        .cache(subjects::write)
        .run();
    Weights.finish(stage, "", List.of(), subjects, MemberCounts.collect(stage, training));
  }
}
