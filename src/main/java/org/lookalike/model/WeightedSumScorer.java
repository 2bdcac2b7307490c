package org.lookalike.model;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import org.lookalike.base.Scores;
import org.lookalike.ratings.RatingBlock;

/** Scores a user as a base, plus the weighted sum of each of their sites' values less that base. */
public final class WeightedSumScorer implements UserScorer {
  /** Fills in a value for each of the user's pairs, and returns the base of their score. */
  public interface Values {
    double of(RatingBlock block, int user, double[] values);
  }

  private final SiteWeightTable table;
  private final Values valuesOfUser;
  private final boolean averages;
  private final double[] sums;
  private final double[] sizes;
  private final int[] support;

  private RatingBlock block = new RatingBlock();

  /** With one column, each block site's weight or else 0, which spares a search and a branch. */
  private double[] onlyWeight = {};

  private double[] values = {};
  private double base;
  private int user;
  private int first;
  private int count;

  /** Few users are ever listed, so their support is counted only when asked for. */
  private boolean hasSupport;

  /** If it {@code averages}, the sum is divided by the sum of the weights' sizes. */
  public WeightedSumScorer(SiteWeightTable table, int columns, Values values, boolean averages) {
    this.table = table;
    this.averages = averages;
    valuesOfUser = values;
    sums = new double[columns];
    sizes = new double[columns];
    support = new int[columns];
  }

  @Override
  public int columns() {
    return sums.length;
  }

  @Override
  public void bind(RatingBlock next) {
    block = next;
    table.bind(block);
    if (sums.length == 1) {
      onlyWeight = new double[block.sites().size()];
      for (int site = 0; site < onlyWeight.length; site++) {
        onlyWeight[site] = table.weight(site, 0);
      }
    }
  }

  @Override
  public void load(int next) {
    user = next;
    first = block.firstPair(user);
    count = block.firstPair(user + 1) - first;
    if (values.length < count) {
      values = DoubleArrays.grow(values, count, 0);
    }
    base = valuesOfUser.of(block, user, values);
    hasSupport = false;
    if (sums.length == 1) {
      sumOnlyColumn();
    } else {
      sumColumns();
    }
  }

  private void sumOnlyColumn() {
    double sum = 0;
    double size = 0;
    for (int i = 0; i < count; i++) {
      double weight = onlyWeight[block.site(first + i)];
      sum += (values[i] - base) * weight;
      size += Math.abs(weight);
    }
    sums[0] = sum;
    sizes[0] = size;
  }

  private void sumColumns() {
    Arrays.fill(sums, 0);
    Arrays.fill(sizes, 0);
    for (int i = 0; i < count; i++) {
      if (averages) {
        addWithSizes(block.site(first + i), values[i] - base);
      } else {
        add(block.site(first + i), values[i] - base);
      }
    }
  }

  private void add(int site, double feature) {
    double[] allSums = sums;
    double[] weights = table.weights();
    int[] columns = table.columns();
    for (int cell = table.firstCell(site), end = table.endCell(site); cell < end; cell++) {
      allSums[columns[cell]] += feature * weights[cell];
    }
  }

  private void addWithSizes(int site, double feature) {
    // The quick compiler would read each field again for every weight.
    double[] allSums = sums;
    double[] allSizes = sizes;
    double[] weights = table.weights();
    int[] columns = table.columns();
    for (int cell = table.firstCell(site), end = table.endCell(site); cell < end; cell++) {
      int column = columns[cell];
      double weight = weights[cell];
      allSums[column] += feature * weight;
      allSizes[column] += Math.abs(weight);
    }
  }

  @Override
  public long score(int column) {
    return Scores.round(base + (averages ? sums[column] / divisor(column) : sums[column]));
  }

  @Override
  public int support(int column) {
    if (!hasSupport) {
      table.countSupport(block, user, support);
      hasSupport = true;
    }
    return support[column];
  }

  @Override
  public boolean isFounded(int column) {
    for (int i = 0; i < count; i++) {
      int site = block.site(first + i);
      if (values[i] != base && table.firstCell(site) < table.endCell(site)) {
        return support(column) > 0;
      }
    }
    return false;
  }

  @Override
  public void explain(int column, ObjDoubleConsumer<String> reasons) {
    for (int i = 0; i < count; i++) {
      int site = block.site(first + i);
      double weight = table.weight(site, column);
      if (weight != 0) {
        reasons.accept(block.sites().text(site), (values[i] - base) * weight / divisor(column));
      }
    }
  }

  private double divisor(int column) {
    return averages && sizes[column] > 0 ? sizes[column] : 1;
  }
}
