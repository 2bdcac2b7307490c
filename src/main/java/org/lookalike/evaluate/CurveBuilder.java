package org.lookalike.evaluate;

import java.util.ArrayList;
import java.util.List;

/** Builds a {@link Curve} in constant memory from groups of tied candidates, best first. */
final class CurveBuilder {
  private static final int MOST_BARS = 60;

  /** Doubling this many billionths reaches 0.0125, 0.025, 0.05 and 0.1. */
  private static final long NARROWEST_BAR = 390_625;

  private final long candidates;
  private final long hidden;
  private final List<Double> gain = new ArrayList<>(List.of(0.0));
  private List<Curve.Bar> bars = new ArrayList<>();
  private long barWidth = NARROWEST_BAR;
  private long seen;
  private long hiddenSeen;
  private double wonPairs;

  // Most groups end no percent and no bar, and only add to the counts above.
  private long nextTop;
  private long lastBarFrom = Long.MAX_VALUE;
  private long seenInBars;
  private long hiddenInBars;

  CurveBuilder(long candidates, long hidden) {
    this.candidates = candidates;
    this.hidden = hidden;
  }

  /** Tied candidates count as if in random order. */
  void add(long score, long tied, long tiedHidden) {
    if (nextTop <= seen + tied) {
      addGains(tied, tiedHidden);
    }
    if (tiedHidden > 0) {
      long others = tied - tiedHidden;
      long othersBelow = (candidates - hidden) - (seen - hiddenSeen) - others;
      wonPairs += tiedHidden * (othersBelow + others / 2.0);
    }
    if (score <= lastBarFrom) {
      openBar(score);
    }
    seen += tied;
    hiddenSeen += tiedHidden;
  }

  private void addGains(long tied, long tiedHidden) {
    while (gain.size() <= Curve.PERCENTS && top(gain.size()) <= seen + tied) {
      double hits = hiddenSeen + (double) tiedHidden * (top(gain.size()) - seen) / tied;
      gain.add(hits / Math.max(1, hidden));
    }
    nextTop = top(gain.size());
  }

  private void openBar(long score) {
    fillLastBar();
    while (!bars.isEmpty() && (bars.get(0).from() - score) / barWidth >= MOST_BARS) {
      widenBars();
    }
    addToBars(score, 0, 0);
    lastBarFrom = bars.get(bars.size() - 1).from();
  }

  private void fillLastBar() {
    if (!bars.isEmpty()) {
      addToBars(lastBarFrom, seen - seenInBars, hiddenSeen - hiddenInBars);
      seenInBars = seen;
      hiddenInBars = hiddenSeen;
    }
  }

  Curve build() {
    fillLastBar();
    double pairs = (double) hidden * (candidates - hidden);
    return new Curve(candidates, hidden, pairs > 0 ? wonPairs / pairs : 0, gain, bars);
  }

  /** How many candidates make a percentage, rounded up. */
  private long top(int percent) {
    return (candidates * percent + Curve.PERCENTS - 1) / Curve.PERCENTS;
  }

  private void widenBars() {
    List<Curve.Bar> narrow = bars;
    bars = new ArrayList<>();
    barWidth *= 2;
    narrow.forEach(bar -> addToBars(bar.from(), bar.candidates(), bar.hidden()));
  }

  private void addToBars(long score, long count, long hiddenCount) {
    long from = Math.floorDiv(score, barWidth) * barWidth;
    Curve.Bar last =
        !bars.isEmpty() && bars.get(bars.size() - 1).from() == from
            ? bars.remove(bars.size() - 1)
            : new Curve.Bar(from, from + barWidth, 0, 0);
    bars.add(
        new Curve.Bar(from, last.to(), last.candidates() + count, last.hidden() + hiddenCount));
  }
}
