package org.lookalike.weights;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import org.lookalike.base.Scores;
import org.lookalike.chain.PacketReader;
import org.lookalike.pack.IdTable;
import org.lookalike.pack.Packet;
import org.lookalike.ratings.RatingBlock;

/** Scores one user at a time for every column of a model, from weights held in memory. */
public final class Scorer {
  private final Model model;
  private final MemberCounts members;
  private final IdTable sites = new IdTable();

  /** A site's weights are at the positions from its entry here to the next site's. */
  private final int[] firstWeight;

  private final int[] columnOf;
  private final double[] weights;
  private final double[] sums;
  private final double[] sizes;
  private final int[] support;
  private final boolean averages;
  private RatingBlock block = new RatingBlock();

  /** For each site of the block, its index in {@link #sites}. */
  private int[] siteOf = {};

  /** With one column, each block site's weight or else 0, which spares a search and a branch. */
  private double[] onlyWeight = {};

  private double[] values = {};
  private double base;
  private int first;
  private int count;

  /** Few users are ever listed, so their support is counted only when asked for. */
  private boolean hasSupport;

  /** Reads what {@link Weights#writeForScoring} wrote. */
  public Scorer(PacketReader sideData, Subjects subjects) throws IOException {
    Packet header = sideData.require();
    model = Models.named(header.getText());
    sums = new double[header.getInt() * subjects.size()];
    sizes = new double[sums.length];
    support = new int[sums.length];
    averages = model.averages();
    members = new MemberCounts(subjects);
    members.add(sideData.require());

    IntArrayList rows = new IntArrayList();
    IntArrayList columns = new IntArrayList();
    DoubleArrayList values = new DoubleArrayList();
    for (Packet packet = sideData.require(); packet.hasMore(); packet = sideData.require()) {
      read(packet, rows, columns, values);
    }
    firstWeight = new int[sites.size() + 1];
    columnOf = new int[rows.size()];
    weights = new double[rows.size()];
    groupBySite(rows, columns, values);
  }

  private void read(
      Packet packet, IntArrayList rows, IntArrayList columns, DoubleArrayList values) {
    while (packet.hasMore()) {
      int site = sites.addNext(packet);
      for (int column = packet.getInt() - 1; column >= 0; column = packet.getInt() - 1) {
        rows.add(site);
        columns.add(column);
        values.add(packet.getDouble());
        packet.getNumber();
      }
    }
  }

  private void groupBySite(IntArrayList rows, IntArrayList columns, DoubleArrayList values) {
    for (int i = 0; i < rows.size(); i++) {
      firstWeight[rows.getInt(i)]++;
    }
    for (int site = 0; site < sites.size(); site++) {
      firstWeight[site + 1] += firstWeight[site];
    }
    for (int i = rows.size() - 1; i >= 0; i--) {
      int at = --firstWeight[rows.getInt(i)];
      columnOf[at] = columns.getInt(i);
      weights[at] = values.getDouble(i);
    }
  }

  public int columns() {
    return sums.length;
  }

  /** False for a target that was skipped as unknown. */
  public boolean knows(int subject) {
    return members.get(subject) > 0;
  }

  /** Call it for each block before its users are scored. */
  public void bind(RatingBlock next) {
    block = next;
    siteOf = sites.findAll(block.sites());
    if (sums.length == 1) {
      onlyWeight = new double[siteOf.length];
      for (int site = 0; site < siteOf.length; site++) {
        onlyWeight[site] = siteOf[site] == IdTable.ABSENT ? 0 : weights[firstWeight[siteOf[site]]];
      }
    }
  }

  /** Scores a user who has at least one pair. The other methods then speak of that user. */
  public void load(int user) {
    first = block.firstPair(user);
    count = block.firstPair(user + 1) - first;
    if (values.length < count) {
      values = DoubleArrays.grow(values, count, 0);
    }
    base = model.values(block, user, values);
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
      int site = row(i);
      if (site != IdTable.ABSENT) {
        add(site, values[i] - base);
      }
    }
  }

  private void add(int site, double feature) {
    // The quick compiler would read each field again for every weight.
    double[] allSums = sums;
    double[] allSizes = sizes;
    double[] allWeights = weights;
    int[] columns = columnOf;
    for (int at = firstWeight[site], end = firstWeight[site + 1]; at < end; at++) {
      int column = columns[at];
      double weight = allWeights[at];
      allSums[column] += feature * weight;
      allSizes[column] += Math.abs(weight);
    }
  }

  /** The rounded score. */
  public long score(int column) {
    return Scores.round(base + sums[column] / divisor(column));
  }

  /** How many of the user's sites have a weight. */
  public int support(int column) {
    if (!hasSupport) {
      countSupport();
    }
    return support[column];
  }

  private void countSupport() {
    Arrays.fill(support, 0);
    for (int i = 0; i < count; i++) {
      int row = row(i);
      if (row != IdTable.ABSENT) {
        for (int at = firstWeight[row]; at < firstWeight[row + 1]; at++) {
          support[columnOf[at]]++;
        }
      }
    }
    hasSupport = true;
  }

  /** Whether the score is the user's base alone, whatever the subject. */
  public boolean isFeatureless() {
    for (int i = 0; i < count; i++) {
      if (values[i] != base && row(i) != IdTable.ABSENT) {
        return false;
      }
    }
    return true;
  }

  /** What the user's pair at {@code index} adds to the score. */
  public double contribution(int column, int index) {
    int row = row(index);
    if (row != IdTable.ABSENT) {
      for (int at = firstWeight[row]; at < firstWeight[row + 1]; at++) {
        if (columnOf[at] == column) {
          return (values[index] - base) * weights[at] / divisor(column);
        }
      }
    }
    return 0;
  }

  private int row(int index) {
    return siteOf[block.site(first + index)];
  }

  private double divisor(int column) {
    return averages && sizes[column] > 0 ? sizes[column] : 1;
  }
}
