package org.lookalike.weights;

import java.io.IOException;
import java.util.List;
import org.lookalike.chain.Chain;
import org.lookalike.chain.Fingerprint;
import org.lookalike.chain.Format;
import org.lookalike.chain.JobPlan;
import org.lookalike.chain.Stage;
import org.lookalike.pack.Packet;
import org.lookalike.ratings.Ratings;

/** The job that finds each subject's sites with the most co-visitors squared over visitors. */
public final class NearestSites {
  /** Laid out as weights are, with that ratio as the weight. */
  private static final Format FORMAT = new Format("nearest-sites", 1);

  private NearestSites() {}

  /** The most visited sites, with their visitors as co-visitors, in that order and then by id. */
  public static List<SiteWeight> mostVisited(Chain chain, Ratings ratings, int count)
      throws IOException, InterruptedException {
    Training all =
        new Training(chain, ratings, Subjects.everyone(), Model.Parameters.DEFAULT, false);
    return run(all, "popular-sites", count).best(count, 1, SiteWeight.EXACT_ORDER).get(0);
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
    JobPlan job = MemberSumsMapper.plan(stage, training, CoVisitMapper.class);
    Packet settings = new SumTable.Shape(subjects.size() + 1, Terms.NONE).pack().putNumber(count);
    SiteSums.reduceWith(job, NearestReducer.class, settings, training.ratings().pairs()).run();
    Weights.finish(stage, "", List.of(), subjects, MemberCounts.collect(stage, training));
  }
}
