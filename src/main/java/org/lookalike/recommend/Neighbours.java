package org.lookalike.recommend;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Scores;
import org.lookalike.io.TopK;
import org.lookalike.ranking.Reason;
import org.lookalike.ratings.RatingBlock;
import org.lookalike.stripes.StripeBuilder;
import org.lookalike.stripes.StripeShape;
import org.lookalike.stripes.StripeTable;
import org.lookalike.stripes.Terms;

/**
 * A site scores the number of a person's neighbours who visited it. There is a column of votes for
 * each person and, to explain them, one for each of their ratings: the voters who share that site.
 */
final class Neighbours {
  /** Keeps a closeness that equals the threshold, give or take rounding, from exceeding it. */
  private static final double ROUNDING = 1e-9;

  private Neighbours() {}

  static StripeShape shape(Request request) {
    Profiles profiles = request.profiles();
    int explaining = request.listing().explain() ? profiles.ratings() : 0;
    return new StripeShape(profiles.names().size() + explaining, Terms.NONE);
  }

  static boolean isNeighbour(double closeness, double threshold) {
    return closeness > threshold + ROUNDING;
  }

  static final class VoteMapper extends OverlapMapper {
    private final IntArrayList sharedRatings = new IntArrayList();
    private final IntArrayList people = new IntArrayList();
    private final IntArrayList columns = new IntArrayList();
    private double[] closeness = {};

    @Override
    protected void setup(Context context) throws IOException {
      super.setup(context);
      closeness = new double[request.profiles().names().size()];
    }

    @Override
    void addUser(RatingBlock block, int user, IntArrayList shared)
        throws IOException, InterruptedException {
      measure(block, user, shared);
      chooseColumns(request.profiles().person(block.users(), user));
      if (!columns.isEmpty()) {
        for (int i = 0; i < columns.size(); i++) {
          sums.addColumn(columns.getInt(i), 0);
        }
        for (int pair = block.firstPair(user); pair < block.firstPair(user + 1); pair++) {
          sums.addSite(block.site(pair), 0, StripeBuilder.NO_COLUMN);
        }
        sums.endUser();
      }
    }

    private void measure(RatingBlock block, int user, IntArrayList shared) {
      Profiles profiles = request.profiles();
      double[] theirs = block.ratings(user);
      sharedRatings.clear();
      for (int i = 0; i < shared.size(); i++) {
        int offset = shared.getInt(i);
        for (int rating :
            profiles.ratingsOf(profileSite[block.site(block.firstPair(user) + offset)])) {
          int person = profiles.personOf(rating);
          if (closeness[person] == 0) {
            people.add(person);
          }
          closeness[person] += 1 / (1 + Math.abs(theirs[offset] - profiles.value(rating)));
          sharedRatings.add(rating);
        }
      }
    }

    /** Finds the columns that the user votes in, and clears {@link #closeness}. */
    private void chooseColumns(int self) {
      Profiles profiles = request.profiles();
      double threshold = request.method().threshold();
      columns.clear();
      for (int i = 0; i < sharedRatings.size() && request.listing().explain(); i++) {
        int person = profiles.personOf(sharedRatings.getInt(i));
        if (person != self && isNeighbour(closeness[person], threshold)) {
          columns.add(closeness.length + sharedRatings.getInt(i));
        }
      }
      while (!people.isEmpty()) {
        int person = people.popInt();
        if (person != self) {
          overlap.sawCloseness(person, closeness[person]);
          if (isNeighbour(closeness[person], threshold)) {
            columns.add(person);
          }
        }
        closeness[person] = 0;
      }
    }
  }

  static final class VoteReducer extends CandidateReducer {
    @Override
    @Nullable Candidate score(StripeTable table, int row, int person) {
      long votes = table.count(table.find(row, person));
      if (votes == 0) {
        return null;
      }
      return new Candidate(
          (double) votes,
          votes,
          request.listing().explain() ? reasons(table, row, person) : List.of());
    }

    private List<Reason> reasons(StripeTable table, int row, int person) {
      Profiles profiles = request.profiles();
      TopK<Reason> strongest = Reason.strongest();
      for (int rating = profiles.firstRating(person);
          rating < profiles.firstRating(person + 1);
          rating++) {
        long voters = table.count(table.find(row, profiles.names().size() + rating));
        if (voters > 0) {
          strongest.offer(
              new Reason(profiles.sites().text(profiles.site(rating)), voters * Scores.ONE));
        }
      }
      return strongest.sorted();
    }
  }
}
