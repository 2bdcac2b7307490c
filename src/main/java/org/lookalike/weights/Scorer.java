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
  private int[] siteOf = {};
  private double[] features = {};
  private double base;
  private boolean featureless;

  /** Reads what {@link Weights#writeForScoring} wrote. */
  public Scorer(PacketReader sideData, Subjects subjects) throws IOException {
    Packet header = sideData.require();
    model = Models.named(header.getText());
    sums = new double[header.getInt() * subjects.size()];
    sizes = new double[sums.length];
    support = new int[sums.length];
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
  public void bind(RatingBlock block) {
    siteOf = sites.findAll(block.sites());
  }

  /** Scores a user who has at least one pair. The other methods then speak of that user. */
  public void load(RatingBlock block, int user) {
    int first = block.firstPair(user);
    int count = block.firstPair(user + 1) - first;
    if (features.length < count) {
      features = DoubleArrays.grow(features, count, 0);
    }
    base = model.features(block, user, features);
    Arrays.fill(sums, 0);
    Arrays.fill(sizes, 0);
    Arrays.fill(support, 0);
    featureless = true;
    for (int i = 0; i < count; i++) {
      int site = siteOf[block.site(first + i)];
      if (site != IdTable.ABSENT) {
        add(site, features[i]);
      }
    }
  }

  private void add(int site, double feature) {
    featureless &= feature == 0;
    for (int at = firstWeight[site], end = firstWeight[site + 1]; at < end; at++) {
      int column = columnOf[at];
      sums[column] += feature * weights[at];
      sizes[column] += Math.abs(weights[at]);
      support[column]++;
    }
  }

  /** The rounded score. */
  public long score(int column) {
    return Scores.round(base + sums[column] / divisor(column));
  }

  /** How many of the user's sites have a weight. */
  public int support(int column) {
    return support[column];
  }

  /** False if the score is the user's base alone, whatever the subject. */
  public boolean restsOnEvidence(int column) {
    return support[column] > 0 && !featureless;
  }

  /** What the user's pair at {@code index}, whose site is {@code site}, adds to the score. */
  public double contribution(int column, int index, int site) {
    int row = siteOf[site];
    if (row != IdTable.ABSENT) {
      for (int at = firstWeight[row]; at < firstWeight[row + 1]; at++) {
        if (columnOf[at] == column) {
          return features[index] * weights[at] / divisor(column);
        }
      }
    }
    return 0;
  }

  private double divisor(int column) {
    return model.averages() && support[column] > 0 ? sizes[column] : 1;
  }
}
