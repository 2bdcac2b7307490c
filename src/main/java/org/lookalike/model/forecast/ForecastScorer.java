package org.lookalike.model.forecast;

import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import org.lookalike.base.Scores;
import org.lookalike.base.Words;
import org.lookalike.input.Visit;
import org.lookalike.model.SiteWeightTable;
import org.lookalike.model.UserScorer;
import org.lookalike.ratings.RatingBlock;

/** A score is the blend of a user's features. One more means e times the odds of coming. */
final class ForecastScorer implements UserScorer {
  private final Features features;
  private final double[] blend;
  private final boolean dated;
  private final int lastDay;
  private final long[] scores;

  /** For each subject, how many of the user's sites are in its lists, and the last pair counted. */
  private final int[] support;

  private final int[] counted;
  private boolean hasSupport;
  private RatingBlock block = new RatingBlock();
  private int user;

  /** Explanations count days back from {@code lastDay}. */
  ForecastScorer(SiteWeightTable table, int subjects, Blend blend, Clock clock, int lastDay) {
    features = new Features(table, subjects, clock, blend.meanSites());
    this.blend = blend.coefficients().stream().mapToDouble(Double::doubleValue).toArray();
    this.lastDay = lastDay;
    dated = clock.runs();
    scores = new long[subjects];
    support = new int[subjects];
    counted = new int[subjects];
  }

  @Override
  public int columns() {
    return scores.length;
  }

  @Override
  public void bind(RatingBlock next) {
    block = next;
    features.bind(block);
  }

  @Override
  public void load(int next) {
    user = next;
    hasSupport = false;
    features.load(user);
    double own = blended(0, Features.NEAR, 0);
    for (int subject = 0; subject < scores.length; subject++) {
      scores[subject] = Scores.round(own + blended(Features.NEAR, Features.COUNT, subject));
    }
  }

  private double blended(int from, int to, int subject) {
    double sum = 0;
    for (int feature = from; feature < to; feature++) {
      sum += blend[feature] * features.get(feature, subject);
    }
    return sum;
  }

  @Override
  public long score(int subject) {
    return scores[subject];
  }

  @Override
  public int support(int subject) {
    if (!hasSupport) {
      countSupport();
      hasSupport = true;
    }
    return support[subject];
  }

  private void countSupport() {
    Arrays.fill(support, 0);
    Arrays.fill(counted, -1);
    SiteWeightTable table = features.table;
    for (int pair = block.firstPair(user); pair < block.firstPair(user + 1); pair++) {
      int site = block.site(pair);
      for (int cell = table.firstCell(site), end = table.endCell(site); cell < end; cell++) {
        int subject = table.columns()[cell] % scores.length;
        support[subject] += counted[subject] == pair ? 0 : 1;
        counted[subject] = pair;
      }
    }
  }

  @Override
  public boolean isFounded(int subject) {
    return features.sum(Features.NEAR, subject) != 0 || features.sum(Features.CIRCLE, subject) != 0;
  }

  /** Facts are in brackets. Together with the sites they add up to the score. */
  @Override
  public void explain(int subject, ObjDoubleConsumer<String> reasons) {
    int first = block.firstPair(user);
    int end = block.firstPair(user + 1);
    reasons.accept(
        "(" + Words.count(end - first, "site") + " in all)",
        blended(Features.BREADTH, Features.REPEATS, subject));
    if (dated) {
      reasons.accept("(comes back to sites)", blended(Features.REPEATS, Features.IDLE, subject));
      reasons.accept(
          "(active " + ago(features.lastDay) + ")",
          blended(Features.IDLE, Features.JUST_NEW, subject));
      reasons.accept(
          "(tried a new site " + ago(features.lastNewDay) + ")",
          blended(Features.JUST_NEW, Features.NEAR, subject));
    }
    for (int pair = first; pair < end; pair++) {
      double share = share(subject, pair);
      if (share != 0) {
        reasons.accept(block.sites().text(block.site(pair)), share);
      }
    }
  }

  /** A site has its share of each feature in whose sum it is. */
  private double share(int subject, int pair) {
    double share = 0;
    for (int feature = Features.NEAR; feature < Features.COUNT; feature++) {
      double sum = features.sum(feature, subject);
      if (sum != 0) {
        double weight = features.table.weight(block.site(pair), features.column(feature, subject));
        double term = feature == Features.NEAR_LATELY ? weight * features.recency(pair) : weight;
        share += blend[feature] * features.get(feature, subject) * (term / sum);
      }
    }
    return share;
  }

  private String ago(int day) {
    if (day == Visit.UNDATED) {
      return "at an unknown time";
    }
    return day >= lastDay ? "on the last day" : Words.count((long) lastDay - day, "day") + " ago";
  }
}
