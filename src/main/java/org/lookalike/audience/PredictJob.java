package org.lookalike.audience;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Console;
import org.lookalike.base.Words;
import org.lookalike.mapreduce.JobPlan;
import org.lookalike.model.Weights;
import org.lookalike.ranking.Evidence;
import org.lookalike.ranking.ListSizes;
import org.lookalike.ranking.Listing;
import org.lookalike.ranking.RankKey;
import org.lookalike.ranking.Ranking;
import org.lookalike.ranking.RankingOutputFormat;
import org.lookalike.ranking.SubjectPartitioner;
import org.lookalike.ranking.TopN;
import org.lookalike.ranking.TopNReducer;
import org.lookalike.ratings.Ratings;
import org.lookalike.store.Chain;
import org.lookalike.store.Fingerprint;
import org.lookalike.store.Output;
import org.lookalike.store.Stage;

/** Job 3: scores every user on the map side, and ranks the best for each subject. */
public final class PredictJob {
  private PredictJob() {}

  public static Ranking run(
      Chain chain, Ratings ratings, Weights weights, Listing listing, @Nullable Output output)
      throws IOException, InterruptedException {
    Fingerprint inputs =
        new Fingerprint().add(ratings.stored()).add(weights.stored()).add(listing.pack());
    Chain.Body body =
        stage -> {
          plan(stage, ratings, weights, listing).run();
          Ranking.finish(stage, listing);
        };
    Ranking ranking =
        new Ranking(chain.stage("audience", Ranking.FORMAT, inputs, output, body), listing);
    describe(chain.console(), ranking, weights);
    return ranking;
  }

  private static JobPlan plan(Stage stage, Ratings ratings, Weights weights, Listing listing)
      throws IOException, InterruptedException {
    JobPlan job = ratings.scan(stage);
    listing.putIn(job.conf());
    return job.mapper(ScoreMapper.class, RankKey.class, Evidence.class)
        .combinerIf(TopN.emitsTooMany(listing, ratings.users()), TopNReducer.class)
        .partitioner(SubjectPartitioner.class)
        .reducer(TopNReducer.class, TopN.shuffle(job, listing, ratings.users()))
        .cache(
            writer -> {
              Candidates.write(weights, writer);
              Models.writeScorer(weights, ratings, writer);
            })
        .output(RankingOutputFormat.class);
  }

  private static void describe(Console console, Ranking ranking, Weights weights)
      throws IOException {
    ListSizes sizes = ranking.sizes();
    long limit = ranking.listing().limit();
    List<String> weak = new ArrayList<>();
    for (int subject = 0; subject < weights.subjects().size(); subject++) {
      String name = weights.subjects().names().text(subject);
      if (sizes.hasWeakTop(subject)) {
        weak.add(name);
      }
      if (sizes.listed(subject) == 0 && weights.members(subject) > 0) {
        console.warn(
            "nobody is left to list for " + Words.quote(name) + ": every user is there already.");
      } else if (sizes.listed(subject) < limit
          && limit != Listing.ALL
          && weights.members(subject) > 0) {
        console.note(
            "The list for "
                + Words.quote(name)
                + " has all "
                + Words.count(sizes.listed(subject), "candidate")
                + ".");
      }
    }
    if (!weak.isEmpty()) {
      console.warn(
          "the top of the list for "
              + Words.quoteAll(weak)
              + " rests on no evidence: those users would score the same for any target, and ties"
              + " are in id order. "
              + Models.of(weights).adviceOnWeakList());
    }
  }
}
