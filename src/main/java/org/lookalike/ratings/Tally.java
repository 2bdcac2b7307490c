package org.lookalike.ratings;

import java.io.IOException;
import java.util.Arrays;
import org.lookalike.input.Visit;
import org.lookalike.io.FixedPoint;
import org.lookalike.io.IdList;
import org.lookalike.io.IdTable;
import org.lookalike.io.Packet;

/**
 * Adds visits up by user and site. Only the open bucket is indexed, which keeps the tables in the
 * processor's cache; the pairs of closed buckets wait here until they fill a block.
 */
final class Tally {
  /** Longs for a pair in {@link #amounts}: a {@link FixedPoint} sum, then the rows. */
  private static final int AMOUNT_WIDTH = FixedPoint.WIDTH + 1;

  /** The arrays here, and those that encoding a block takes. */
  private static final int BYTES_PER_PAIR = 64;

  /** Gives the packet for a record of the user whose id is in the range. */
  interface Destination {
    Packet forUser(byte[] ids, int start, int length) throws IOException, InterruptedException;
  }

  final IdTable sites = new IdTable();
  final IdList closedUsers = new IdList();
  int[] userOf = new int[1024];
  int[] siteOf = new int[1024];
  int closedPairs;

  private final IdTable openUsers = new IdTable();

  /** Keyed by both ids at once, so that a repeated visit costs one look-up. */
  private final IdTable openPairs = new IdTable();

  private final Visit visit = new Visit();

  /** A pair's total is its plain visits plus its amount. Most logs never need the amounts. */
  private long[] plainVisits = new long[1024];

  private long[] amounts = {};

  /** Adds a packet of visits to the open bucket. */
  void add(Packet visits) {
    byte[] bytes = visits.bytes();
    while (visits.hasMore()) {
      visit.read(visits);
      int known = openPairs.size();
      int pair = closedPairs + openPairs.add(bytes, visit.pairStart, visit.pairLength());
      if (openPairs.size() > known) {
        begin(pair, bytes);
      }
      if (visit.isPlain()) {
        plainVisits[pair] = FixedPoint.plus(plainVisits[pair], visit.whole);
      } else {
        addAmount(pair);
      }
    }
  }

  private void begin(int pair, byte[] bytes) {
    if (pair == userOf.length) {
      userOf = Arrays.copyOf(userOf, pair + pair / 2);
      siteOf = Arrays.copyOf(siteOf, userOf.length);
      plainVisits = Arrays.copyOf(plainVisits, userOf.length);
    }
    userOf[pair] = closedUsers.size() + openUsers.add(bytes, visit.userStart, visit.userLength);
    siteOf[pair] = sites.add(bytes, visit.siteStart, visit.siteLength);
    plainVisits[pair] = 0;
  }

  private void addAmount(int pair) {
    if (amounts.length <= pair * AMOUNT_WIDTH) {
      amounts = Arrays.copyOf(amounts, userOf.length * AMOUNT_WIDTH);
    }
    FixedPoint.add(amounts, pair * AMOUNT_WIDTH, visit.whole, visit.fraction);
    amounts[pair * AMOUNT_WIDTH + FixedPoint.WIDTH] += visit.rows;
  }

  long whole(int pair) {
    return FixedPoint.plus(plainVisits[pair], amount(pair, 0));
  }

  long fraction(int pair) {
    return amount(pair, 1);
  }

  long rows(int pair) {
    return plainVisits[pair] + amount(pair, FixedPoint.WIDTH);
  }

  private long amount(int pair, int field) {
    return pair * AMOUNT_WIDTH < amounts.length ? amounts[pair * AMOUNT_WIDTH + field] : 0;
  }

  /** False only if every fraction is zero. */
  boolean mayHaveFractions() {
    return amounts.length > 0;
  }

  IdList openUsers() {
    return openUsers;
  }

  int openPairs() {
    return openPairs.size();
  }

  long memory() {
    long pairs = (long) closedPairs + openPairs.size();
    return pairs * BYTES_PER_PAIR
        + sites.memory()
        + closedUsers.memory()
        + openUsers.memory()
        + openPairs.memory();
  }

  /** Marks the open bucket's users as complete. */
  void closeBucket() {
    for (int user = 0; user < openUsers.size(); user++) {
      closedUsers.add(openUsers, user);
    }
    closedPairs += openPairs.size();
    openPairs.clear();
    openUsers.clear();
  }

  /** Writes the open bucket's totals so far as visits, and forgets them. */
  void drainOpen(Destination destination) throws IOException, InterruptedException {
    for (int pair = closedPairs; pair < closedPairs + openPairs.size(); pair++) {
      int user = userOf[pair] - closedUsers.size();
      Packet out =
          destination.forUser(openUsers.bytes(), openUsers.start(user), openUsers.length(user));
      visit.amount(whole(pair), fraction(pair), rows(pair));
      visit.write(out, openUsers, user, sites, siteOf[pair]);
    }
    forgetFrom(closedPairs);
  }

  void clear() {
    forgetFrom(0);
    sites.clear();
    closedUsers.clear();
    closedPairs = 0;
  }

  private void forgetFrom(int pair) {
    int end = Math.min(amounts.length, (closedPairs + openPairs.size()) * AMOUNT_WIDTH);
    Arrays.fill(amounts, Math.min(end, pair * AMOUNT_WIDTH), end, 0);
    openPairs.clear();
    openUsers.clear();
  }
}
