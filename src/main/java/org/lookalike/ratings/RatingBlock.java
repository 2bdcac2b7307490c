package org.lookalike.ratings;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.BitSet;
import org.lookalike.input.Visit;
import org.lookalike.io.Columns;
import org.lookalike.io.FixedPoint;
import org.lookalike.io.IdList;
import org.lookalike.io.Packet;

/**
 * Many whole users, in columns. A <i>pair</i> is one user's total for one site. The block lists its
 * own sites, so a mapper looks each up once and then works on numbers. Sites, and each user's
 * pairs, are in byte order, so a sum over a user never depends on the order of the log.
 */
public final class RatingBlock {
  private final IdList sites = new IdList();
  private final IdList users = new IdList();

  private boolean explicit;
  private boolean fractional;
  private int[] firstPair = {0};
  private int[] site = {};
  private long[] whole = {};
  private long[] fraction = {};
  private long[] rows = {};
  private double[] ratings = {};

  /** Decodes what {@link BlockEncoder} wrote. */
  RatingBlock decode(Packet packet) {
    explicit = packet.rewind().getInt() == 1;
    sites.read(packet);
    users.read(packet);
    firstPair = Columns.getOffsets(packet, firstPair, users.size());
    int pairs = pairs();
    site = Columns.get(packet, site, pairs);
    whole = Columns.get(packet, whole, pairs);
    fractional = !Columns.skipZeros(packet);
    if (fractional) {
      fraction = Columns.get(packet, fraction, pairs);
    }
    if (explicit) {
      rows = Columns.get(packet, rows, pairs);
    }
    return this;
  }

  public IdList sites() {
    return sites;
  }

  public IdList users() {
    return users;
  }

  public int pairs() {
    return firstPair[users.size()];
  }

  /** The user's pairs run from here to {@code firstPair(user + 1)}. */
  public int firstPair(int user) {
    return firstPair[user];
  }

  /** The pair's index in {@link #sites}. */
  public int site(int pair) {
    return site[pair];
  }

  /** For each site, how many of the block's users visited it. */
  public int[] countVisitors() {
    int[] visitors = new int[sites.size()];
    for (int pair = 0, pairs = pairs(); pair < pairs; pair++) {
      visitors[site[pair]]++;
    }
    return visitors;
  }

  /** The first user from {@code from} on with a site whose mark is not negative, or the end. */
  public int nextVisitor(int[] marks, int from) {
    int pair = firstPair[from];
    for (int end = pairs(); pair < end && marks[site[pair]] < 0; ) {
      pair++;
    }
    int user = from;
    for (int end = users.size(); user < end && firstPair[user + 1] <= pair; ) {
      user++;
    }
    return user;
  }

  /** For each of the user's pairs, its visits over the user's most. The array is reused. */
  public double[] visitRatings(int user) {
    double[] values = scratch(firstPair[user + 1] - firstPair[user]);
    visitRatings(user, values);
    return values;
  }

  /** Puts those ratings in {@code values}. */
  public void visitRatings(int user, double[] values) {
    int first = firstPair[user];
    int count = firstPair[user + 1] - first;
    double most = 0;
    if (fractional && !explicit) {
      for (int i = 0; i < count; i++) {
        values[i] = amount(first + i);
        most = Math.max(most, values[i]);
      }
    } else {
      long[] visits = explicit ? rows : whole;
      long largest = 0;
      for (int i = 0; i < count; i++) {
        long gap = largest - visits[first + i];
        // The larger of the two, without a branch that the processor would often guess wrong.
        largest -= gap & (gap >> 63);
        values[i] = (double) visits[first + i];
      }
      most = (double) largest;
    }
    for (int i = 0; i < count; i++) {
      values[i] /= most;
    }
  }

  /** The user's explicit ratings if the log had them, or else {@link #visitRatings}. */
  public double[] ratings(int user) {
    if (!explicit) {
      return visitRatings(user);
    }
    int first = firstPair[user];
    int count = firstPair[user + 1] - first;
    double[] values = scratch(count);
    for (int i = 0; i < count; i++) {
      values[i] = amount(first + i) / (double) rows[first + i];
    }
    return values;
  }

  public static double mean(double[] values, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[i];
    }
    return sum / count;
  }

  /** Takes pairs out of this copy of the block. A user may be left with none. */
  public void remove(BitSet pairs) {
    int kept = 0;
    for (int user = 0, pair = 0; user < users.size(); user++) {
      for (; pair < firstPair[user + 1]; pair++) {
        if (!pairs.get(pair)) {
          move(pair, kept++);
        }
      }
      firstPair[user + 1] = kept;
    }
  }

  /** Writes a pair as the visit record that would add up to it. */
  void putVisit(int user, int pair, Visit visit, Packet out) {
    long count = explicit ? rows[pair] : whole[pair];
    visit.amount(whole[pair], fractionOf(pair), count).write(out, users, user, sites, site[pair]);
  }

  private void move(int from, int to) {
    site[to] = site[from];
    whole[to] = whole[from];
    if (fractional) {
      fraction[to] = fraction[from];
    }
    if (explicit) {
      rows[to] = rows[from];
    }
  }

  private double[] scratch(int count) {
    if (ratings.length < count) {
      ratings = DoubleArrays.grow(ratings, count, 0);
    }
    return ratings;
  }

  private double amount(int pair) {
    return fractional ? FixedPoint.toDouble(whole[pair], fractionOf(pair)) : (double) whole[pair];
  }

  private long fractionOf(int pair) {
    return fractional ? Long.reverse(fraction[pair]) : 0;
  }
}
