package org.lookalike.model;

import java.io.IOException;
import java.util.List;
import org.lookalike.io.TopK;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.mapreduce.JobPlan;
import org.lookalike.mapreduce.Setting;
import org.lookalike.ratings.Ratings;
import org.lookalike.store.Chain;
import org.lookalike.store.Fingerprint;
import org.lookalike.store.Stage;
import org.lookalike.store.StoredFormat;
import org.lookalike.stripes.StripeCombiner;
import org.lookalike.stripes.StripeShape;
import org.lookalike.stripes.Stripes;
import org.lookalike.stripes.Terms;

/**
 * The job that finds sites to test or to train on: the most visited before a cut, among those to
 * which enough known users came for the first time after it.
 */
public final class NewcomerSitesJob {
  /** Laid out as weights are, with the visitors as the weight and the newcomers as co-visitors. */
  private static final StoredFormat FORMAT = new StoredFormat("newcomer-sites", 1);

  static final int MOST_VISITED = 500;

  /** The columns of the stripes. */
  static final int NEWCOMERS = 0;

  static final int VISITORS = 1;

  static final Setting<Integer> CUT = new Setting<>("newcomers.cut", Integer::valueOf);
  static final Setting<Integer> LEAST_VISITORS =
      new Setting<>("newcomers.least.visitors", Integer::valueOf);
  static final Setting<Integer> LEAST_NEWCOMERS =
      new Setting<>("newcomers.least", Integer::valueOf);

  /** The fewest visitors before the cut, and newcomers from then on, that a site must have. */
  public record Least(int visitors, int newcomers) {}

  private NewcomerSitesJob() {}

  /** The 500 most visited that have enough of both, in that order and then by id. */
  public static List<SiteWeight> run(
      Chain chain, String name, Ratings ratings, int cut, Least least)
      throws IOException, InterruptedException {
    Fingerprint inputs = new Fingerprint().add(ratings.stored()).add("cut " + cut + " " + least);
    TopK<SiteWeight> best = new TopK<>(MOST_VISITED, SiteWeight.EXACT_ORDER);
    chain
        .stage(name, FORMAT, inputs, null, stage -> plan(stage, ratings, cut, least).run())
        .forEachPacket(packet -> SiteWeight.forEach(packet, best::offer));
    return best.sorted();
  }

  private static JobPlan plan(Stage stage, Ratings ratings, int cut, Least least)
      throws IOException, InterruptedException {
    JobPlan job = ratings.scan(stage);
    StripeShape shape = new StripeShape(2, Terms.NONE);
    shape.putIn(job.conf());
    return job.set(CUT, cut)
        .set(LEAST_VISITORS, least.visitors())
        .set(LEAST_NEWCOMERS, least.newcomers())
        .mapper(NewcomerMapper.class, Bucket.class, Stripes.class)
        .combiner(StripeCombiner.class)
        .reducer(MostVisitedReducer.class, shape.shuffle(job, ratings));
  }
}
