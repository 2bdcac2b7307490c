package org.lookalike.ratings;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import org.lookalike.input.Visit;
import org.lookalike.pack.Exact;
import org.lookalike.pack.IdList;
import org.lookalike.pack.IdTable;
import org.lookalike.pack.Packet;

/**
 * Adds visits up by user and site. Only the open bucket is indexed, which keeps the tables in the
 * processor's cache; the pairs of closed buckets wait here until they fill a block.
 */
final class Tally {
  /** Longs for each pair: an {@link Exact} amount, then the rows. */
  static final int AMOUNT_WIDTH = Exact.WIDTH + 1;

  /** The arrays here, the index, and those that encoding a block takes. */
  private static final int BYTES_PER_PAIR = 96;

  private static final int SMALL_INDEX = 1 << 16;

  /** Gives the packet for a record of the user whose id is in the range. */
  interface Destination {
    Packet forUser(byte[] ids, int start, int length) throws IOException, InterruptedException;
  }

  final IdTable sites = new IdTable();
  final IdList closedUsers = new IdList();
  int[] userOf = new int[1024];
  int[] siteOf = new int[1024];
  long[] amounts = new long[1024 * AMOUNT_WIDTH];
  int closedPairs;

  private final IdTable openUsers = new IdTable();
  private final Long2IntOpenHashMap openPairs = new Long2IntOpenHashMap(1024, 0.5f);
  private final Visit visit = new Visit();
  private int pairs;

  Tally() {
    openPairs.defaultReturnValue(-1);
  }

  /** Adds a packet of visits to the open bucket. */
  void add(Packet visits) {
    byte[] bytes = visits.bytes();
    while (visits.hasMore()) {
      visit.read(visits);
      int user = openUsers.add(bytes, visit.userStart, visit.userLength);
      int site = sites.add(bytes, visit.siteStart, visit.siteLength);
      int pair = openPairs.putIfAbsent((long) user << 32 | site, pairs);
      if (pair < 0) {
        append(user, site);
      } else {
        Exact.add(amounts, pair * AMOUNT_WIDTH, visit.whole, visit.fraction);
        amounts[pair * AMOUNT_WIDTH + Exact.WIDTH] += visit.rows;
      }
    }
  }

  private void append(int user, int site) {
    if (pairs == userOf.length) {
      int capacity = pairs + pairs / 2;
      userOf = Arrays.copyOf(userOf, capacity);
      siteOf = Arrays.copyOf(siteOf, capacity);
      amounts = Arrays.copyOf(amounts, capacity * AMOUNT_WIDTH);
    }
    userOf[pairs] = closedUsers.size() + user;
    siteOf[pairs] = site;
    amounts[pairs * AMOUNT_WIDTH] = visit.whole;
    amounts[pairs * AMOUNT_WIDTH + 1] = visit.fraction;
    amounts[pairs * AMOUNT_WIDTH + Exact.WIDTH] = visit.rows;
    pairs++;
  }

  IdList openUsers() {
    return openUsers;
  }

  int openPairs() {
    return pairs - closedPairs;
  }

  long memory() {
    return (long) pairs * BYTES_PER_PAIR
        + sites.memory()
        + openUsers.memory()
        + closedUsers.memory();
  }

  /** Marks the open bucket's users as complete. */
  void closeBucket() {
    for (int user = 0; user < openUsers.size(); user++) {
      closedUsers.add(openUsers, user);
    }
    closedPairs = pairs;
    forgetOpen();
  }

  /** Writes the open bucket's totals so far as visits, and forgets them. */
  void drainOpen(Destination destination) throws IOException, InterruptedException {
    for (int pair = closedPairs; pair < pairs; pair++) {
      int user = userOf[pair] - closedUsers.size();
      int at = pair * AMOUNT_WIDTH;
      Packet out =
          destination.forUser(openUsers.bytes(), openUsers.start(user), openUsers.length(user));
      visit.amount(amounts[at], amounts[at + 1], amounts[at + Exact.WIDTH]);
      visit.write(out, openUsers, user, sites, siteOf[pair]);
    }
    pairs = closedPairs;
    forgetOpen();
  }

  void clear() {
    sites.clear();
    closedUsers.clear();
    closedPairs = 0;
    pairs = 0;
    forgetOpen();
  }

  private void forgetOpen() {
    // One huge bucket must not make every later clear slow.
    int size = openPairs.size();
    openPairs.clear();
    openPairs.trim(Math.max(SMALL_INDEX, 2 * size));
    openUsers.clear();
  }
}
