package org.lookalike.model.forecast;

import java.util.Arrays;
import org.lookalike.input.Visit;
import org.lookalike.model.Decay;
import org.lookalike.model.SiteWeightTable;
import org.lookalike.ratings.PairDays;
import org.lookalike.ratings.RatingBlock;

/**
 * What is known of one user at a time: facts of their own, and for each subject the sums of its
 * three lists of weights over their sites. Each is 0 for a user of whom it says nothing.
 */
final class Features {
  /**
   * The log of the user's sites over the average user's, and its square. An undated log has no
   * square, which would learn that hiding a visit costs a site.
   */
  static final int BREADTH = 0;

  static final int BREADTH_SQUARED = 1;

  /** How many days the user spends on a site. */
  static final int REPEATS = 2;

  /** How long ago their last visit was, and their active days, the later the more. */
  static final int IDLE = 3;

  static final int ACTIVE_DAYS = 4;

  /** Their sites, the newer the more, with a short and a long half-life. */
  static final int JUST_NEW = 5;

  static final int LATELY_NEW = 6;

  /**
   * These depend on the subject. In the second a site counts the more, the later its last visit.
   */
  static final int NEAR = 7;

  static final int NEAR_LATELY = 8;
  static final int CIRCLE = 9;
  static final int RIDGE = 10;
  static final int COUNT = 11;

  static final int NEAR_LIST = 0;
  static final int CIRCLE_LIST = 1;
  static final int RIDGE_LIST = 2;
  static final int LISTS = 3;

  /** Active days further back than this are not told apart. */
  private static final int DAYS_APART = 1 << 15;

  final double[] own = new double[NEAR];
  final SiteWeightTable table;

  private final int subjects;
  private final Clock clock;
  private final double meanSites;
  private final Decay sixteenth;
  private final Decay quarter;
  private final Decay whole;
  private final double[] sums;
  private final double[] recentSums;

  /** For each age in days, the number of the last load that met it. */
  private final long[] metBy = new long[DAYS_APART];

  private long loads;
  private RatingBlock block = new RatingBlock();

  /** The last day of the loaded user's visits, and of their first visit to a site. */
  int lastDay;

  int lastNewDay;

  Features(SiteWeightTable table, int subjects, Clock clock, double meanSites) {
    this.table = table;
    this.subjects = subjects;
    this.clock = clock;
    this.meanSites = meanSites;
    sixteenth = clock.decay(1 / 16.0);
    quarter = clock.decay(1 / 4.0);
    whole = clock.decay(1);
    sums = new double[LISTS * subjects];
    recentSums = new double[sums.length];
  }

  void bind(RatingBlock next) {
    block = next;
    table.bind(block);
  }

  /** For a user who has at least one pair. */
  void load(int user) {
    int first = block.firstPair(user);
    int end = block.firstPair(user + 1);
    own[BREADTH] = QuickLog.ln((end - first) / meanSites);
    lastDay = Visit.UNDATED;
    lastNewDay = Visit.UNDATED;
    if (clock.runs()) {
      loadDays(first, end);
    }
    Arrays.fill(sums, 0);
    Arrays.fill(recentSums, 0);
    for (int pair = first; pair < end; pair++) {
      addSite(block.site(pair), recency(pair));
    }
  }

  private void loadDays(int first, int end) {
    double justNew = 0;
    double latelyNew = 0;
    double activeDays = 0;
    int returns = 0;
    loads++;
    PairDays days = block.days();
    for (int pair = first; pair < end && block.isDated(); pair++) {
      justNew += sixteenth.of(days.firstDay(pair));
      latelyNew += whole.of(days.firstDay(pair));
      activeDays += unmetDays(days, pair);
      returns += days.endCell(pair) - days.firstCell(pair) - 1;
      lastDay = Math.max(lastDay, days.lastDay(pair));
      lastNewDay = Math.max(lastNewDay, days.firstDay(pair));
    }
    double idle = lastDay == Visit.UNDATED ? clock.oldest() : Math.max(0, clock.today() - lastDay);

    own[BREADTH_SQUARED] = own[BREADTH] * own[BREADTH];
    own[REPEATS] = QuickLog.ln(1 + returns / (double) (end - first));
    own[IDLE] = QuickLog.ln((0.1 + idle / clock.horizon()) / 1.1);
    own[ACTIVE_DAYS] = QuickLog.ln(1 + 5 * activeDays);
    own[JUST_NEW] = QuickLog.ln(1 + 5 * justNew);
    own[LATELY_NEW] = QuickLog.ln(1 + 5 * latelyNew);
  }

  /** The decayed sum of a pair's days that the user's earlier pairs did not have. */
  private double unmetDays(PairDays days, int pair) {
    double sum = 0;
    for (int cell = days.firstCell(pair), end = days.endCell(pair); cell < end; cell++) {
      int day = days.day(cell);
      int age = (int) Math.max(0, Math.min(DAYS_APART - 1, (long) clock.today() - day));
      sum += metBy[age] == loads ? 0 : quarter.of(day);
      metBy[age] = loads;
    }
    return sum;
  }

  private void addSite(int site, double recency) {
    double[] all = sums;
    double[] recent = recentSums;
    double[] weights = table.weights();
    int[] columns = table.columns();
    for (int cell = table.firstCell(site), end = table.endCell(site); cell < end; cell++) {
      all[columns[cell]] += weights[cell];
      recent[columns[cell]] += weights[cell] * recency;
    }
  }

  /** What a pair counts for in {@link #NEAR_LATELY}. */
  double recency(int pair) {
    if (!clock.runs()) {
      return 1;
    }
    return block.isDated() ? quarter.of(block.days().lastDay(pair)) : 0;
  }

  /** The table's column behind a feature that depends on the subject. */
  int column(int feature, int subject) {
    return (feature <= NEAR_LATELY ? NEAR_LIST : feature == CIRCLE ? CIRCLE_LIST : RIDGE_LIST)
            * subjects
        + subject;
  }

  double sum(int feature, int subject) {
    return (feature == NEAR_LATELY ? recentSums : sums)[column(feature, subject)];
  }

  /** A sum is squashed, so that its first few sites matter most. */
  double get(int feature, int subject) {
    if (feature < NEAR) {
      return own[feature];
    }
    double sum = sum(feature, subject);
    return sum == 0 ? 0 : QuickLog.asinh(2 * sum);
  }
}
