package org.lookalike.weights;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lookalike.chain.Output;
import org.lookalike.ratings.RatingBlock;

/**
 * A way to find an audience. Every model learns a weight for some sites, and scores a user as a
 * base plus the weighted sum of a feature of each of their sites.
 */
public interface Model {
  /**
   * The values of the models' flags. Each combination is a variant.
   *
   * @param neighbours ridge's K
   * @param penalties ridge's lambda
   */
  record Parameters(List<Integer> neighbours, List<Double> penalties) {
    public static final Parameters DEFAULT = new Parameters(List.of(200), List.of(100.0));
  }

  String name();

  /** Whether it can learn from members who have no rating of a target. */
  boolean takesSeeds();

  /** Refuses, before any job has run, what would be beyond the model's limits. */
  default void check(int subjects, Parameters parameters) {}

  /** Runs the model's jobs. */
  Weights fit(Training training, @Nullable Output output) throws IOException, InterruptedException;

  /**
   * Fills in a value for each of the user's pairs, and returns the base of their score. A pair's
   * feature is its value less the base.
   */
  double values(RatingBlock block, int user, double[] values);

  /** Whether the weighted sum is divided by the sum of the weights' sizes. */
  boolean averages();
}
