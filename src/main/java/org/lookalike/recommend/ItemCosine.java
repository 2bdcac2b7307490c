package org.lookalike.recommend;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Scores;
import org.lookalike.io.IdTable;
import org.lookalike.io.TopK;
import org.lookalike.ranking.Reason;
import org.lookalike.ratings.RatingBlock;
import org.lookalike.stripes.StripeBuilder;
import org.lookalike.stripes.StripeShape;
import org.lookalike.stripes.StripeTable;
import org.lookalike.stripes.Terms;

/**
 * Predicts a rating from adjusted cosine similarity. There is a column for each site that anyone in
 * the batch rated. People share the sums, as nobody is among those who rated both one of their own
 * sites and a site that is new to them.
 */
final class ItemCosine {

  private static final double FLAT = 1e-12;
  private static final double SMALLEST_SIMILARITY = 1e-9;

  private ItemCosine() {}

  static StripeShape shape(Request request) {
    return new StripeShape(request.profiles().sites().size(), Terms.PRODUCTS);
  }

  /** The cosine from the sums of xy, x squared and y squared. */
  static double similarity(double products, double squaresX, double squaresY, int ifFlat) {
    if (squaresX < FLAT || squaresY < FLAT) {
      return squaresX < FLAT && squaresY < FLAT ? ifFlat : 0;
    }
    return products / Math.sqrt(squaresX * squaresY);
  }

  static final class ProductMapper extends OverlapMapper {

    @Override
    void addUser(RatingBlock block, int user, IntArrayList shared)
        throws IOException, InterruptedException {
      int first = block.firstPair(user);
      int count = block.firstPair(user + 1) - first;
      double[] ratings = block.ratings(user);
      double mean = RatingBlock.mean(ratings, count);
      for (int s = 0; s < shared.size(); s++) {
        int known = shared.getInt(s);
        sums.addColumn(profileSite[block.site(first + known)], ratings[known] - mean);
      }
      for (int i = 0; i < count; i++) {
        int site = block.site(first + i);
        if (isNewToSomeone(profileSite[site])) {
          sums.addSite(site, ratings[i] - mean, StripeBuilder.NO_COLUMN);
        }
      }
      sums.endUser();
    }

    private boolean isNewToSomeone(int site) {
      Profiles profiles = request.profiles();
      return site == IdTable.ABSENT || profiles.ratingsOf(site).length < profiles.names().size();
    }
  }

  static final class PredictionReducer extends CandidateReducer {
    /** Ratings are in the order of their sites' ids. */
    private static final Comparator<Similar> MOST_SIMILAR =
        Comparator.comparingLong((Similar site) -> -Scores.round(site.similarity()))
            .thenComparingInt(Similar::rating);

    private record Similar(int rating, double similarity, long raters) {}

    /** For each person, those of their sites that are similar to the present row's. */
    private final List<List<Similar>> similar = new ArrayList<>();

    @Override
    void beginRow(StripeTable table, int row) {
      Profiles profiles = request.profiles();
      Method method = request.method();
      while (similar.size() < profiles.names().size()) {
        similar.add(new ArrayList<>());
      }
      similar.forEach(List::clear);
      for (int site = table.nextColumn(row, 0); site >= 0; site = table.nextColumn(row, site + 1)) {
        int cell = table.find(row, site);
        double cosine =
            similarity(
                table.sum(cell, Terms.XY),
                table.sum(cell, Terms.XX),
                table.sum(cell, Terms.YY),
                method.flatSimilarity());
        if (cosine >= SMALLEST_SIMILARITY && table.count(cell) >= method.minRaters()) {
          for (int rating : profiles.ratingsOf(site)) {
            similar
                .get(profiles.personOf(rating))
                .add(new Similar(rating, cosine, table.count(cell)));
          }
        }
      }
    }

    @Override
    @Nullable Candidate score(StripeTable table, int row, int person) {
      Profiles profiles = request.profiles();
      List<Similar> used = similar.get(person);
      if (used.isEmpty()) {
        return null;
      }
      int twoThirds =
          (2 * (profiles.firstRating(person + 1) - profiles.firstRating(person)) + 2) / 3;
      if (used.size() > twoThirds) {
        used.sort(MOST_SIMILAR);
        used = used.subList(0, twoThirds);
      }
      double weighted = 0;
      double weights = 0;
      long raters = 0;
      for (Similar site : used) {
        weighted += site.similarity() * profiles.value(site.rating());
        weights += site.similarity();
        raters = Math.max(raters, site.raters());
      }
      return new Candidate(
          weighted / weights,
          raters,
          request.listing().explain() ? reasons(used, weights) : List.of());
    }

    private List<Reason> reasons(List<Similar> used, double weights) {
      Profiles profiles = request.profiles();
      TopK<Reason> strongest = Reason.strongest();
      for (Similar site : used) {
        double share = site.similarity() * profiles.value(site.rating()) / weights;
        strongest.offer(
            new Reason(profiles.sites().text(profiles.site(site.rating())), Scores.round(share)));
      }
      return strongest.sorted();
    }
  }
}
