package org.lookalike.audience;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.lookalike.model.Model;
import org.lookalike.model.Subjects;
import org.lookalike.model.Training;
import org.lookalike.model.Weights;
import org.lookalike.ranking.Listing;
import org.lookalike.ranking.Ranking;
import org.lookalike.ratings.Ratings;
import org.lookalike.ratings.RatingsSource;
import org.lookalike.store.Chain;
import org.lookalike.store.Output;

/** The whole chain: visits to ratings, ratings to weights, and both to the best users. */
public record AudiencePipeline(
    RatingsSource source,
    Subjects subjects,
    boolean skipUnknown,
    Model model,
    Listing listing,
    Exclusions exclusions) {
  /** What each job made. The training holds the ratings. */
  public record Result(Training training, Weights weights, Ranking ranking) {}

  public Result run(Chain chain, @Nullable Output output) throws IOException, InterruptedException {
    // First, so that a bad list fails before the long jobs.
    ExcludedLists excluded = new ExcludedLists(chain, exclusions);
    Ratings ratings = source.load(chain, null);
    Training training = new Training(chain, ratings, subjects, skipUnknown);
    Weights weights = model.fit(training, null);
    weights.describeMembers(chain.console());
    Ranking ranking =
        new PredictJob(ratings, weights, listing, exclusions).run(chain, excluded, output);
    return new Result(training, weights, ranking);
  }
}
