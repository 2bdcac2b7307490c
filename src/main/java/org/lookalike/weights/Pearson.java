package org.lookalike.weights;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.mapreduce.Counters;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;
import org.lookalike.chain.Chain;
import org.lookalike.chain.JobPlan;
import org.lookalike.chain.Keys;
import org.lookalike.chain.Output;
import org.lookalike.chain.Stage;
import org.lookalike.pack.Packet;
import org.lookalike.ratings.RatingBlock;

/** The 2014 report's method: a site's weight is its correlation with the target. */
final class Pearson implements Model {
  private static final long MAX_WEIGHTS = 8_000_000;

  enum Count {
    WEIGHTS
  }

  @Override
  public String name() {
    return "pearson";
  }

  @Override
  public boolean takesSeeds() {
    return false;
  }

  @Override
  public double values(RatingBlock block, int user, double[] values) {
    return block.visitRatings(user, values);
  }

  @Override
  public boolean averages() {
    return true;
  }

  @Override
  public Weights fit(Training training, @Nullable Output output)
      throws IOException, InterruptedException {
    Chain chain = training.chain();
    String name = training.stageName("correlations");
    return new Weights(
        chain.stage(
            name, Weights.FORMAT, training.fingerprint(), output, stage -> write(stage, training)));
  }

  private void write(Stage stage, Training training) throws IOException, InterruptedException {
    Subjects subjects = training.subjects();
    JobPlan job = MemberSumsMapper.plan(stage, training, MomentMapper.class);
    Packet shape = new SumTable.Shape(subjects.size(), Terms.MOMENTS).pack();
    Counters counters =
        SiteSums.reduceWith(job, CorrelationReducer.class, shape, training.ratings().pairs()).run();
    MemberCounts members = MemberCounts.collect(stage, training);
    long weights = counters.findCounter(Count.WEIGHTS).getValue();
    long most = job.conf().getLong(Keys.MAX_WEIGHTS, MAX_WEIGHTS);
    if (weights > most) {
      throw new LookalikeException(
          "the targets have "
              + Words.count(weights, "site weight")
              + ", and a map task holds at most "
              + Words.number(most)
              + ". Run fewer targets at a time, or raise -D "
              + Keys.MAX_WEIGHTS
              + " and the heap.");
    }
    Weights.finish(stage, name(), List.of(name()), subjects, members);
  }
}
