package org.lookalike.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.lookalike.io.Columns;
import org.lookalike.io.IdTable;
import org.lookalike.io.Packet;

/** For each seed user, the lists that hold them. */
final class SeedLists {
  /** A user's lists are at the positions from their entry here to the next user's. */
  private final int[] first;

  private final int[] lists;
  private final int users;

  private SeedLists(int[] first, int[] lists, int users) {
    this.first = first;
    this.lists = lists;
    this.users = users;
  }

  /** Adds every user to {@code all}, and numbers them as it does. */
  static SeedLists of(Collection<IdTable> given, IdTable all) {
    List<int[]> members = new ArrayList<>();
    for (IdTable list : given) {
      members.add(IntStream.range(0, list.size()).map(id -> all.add(list, id)).toArray());
    }
    int[] first = new int[all.size() + 1];
    members.forEach(users -> Arrays.stream(users).forEach(user -> first[user]++));
    for (int user = 0; user < all.size(); user++) {
      first[user + 1] += first[user];
    }
    int[] lists = new int[first[all.size()]];
    for (int list = members.size() - 1; list >= 0; list--) {
      for (int user : members.get(list)) {
        lists[--first[user]] = list;
      }
    }
    return new SeedLists(first, lists, all.size());
  }

  void forEachOf(int user, IntConsumer consumer) {
    for (int at = first[user]; at < first[user + 1]; at++) {
      consumer.accept(lists[at]);
    }
  }

  /** A column with each user's number of lists, and a column with those lists. */
  void write(Packet packet) {
    Columns.putOffsets(packet, first, users);
    Columns.put(packet, lists, first[users]);
  }

  static SeedLists read(Packet packet, int users) {
    int[] first = Columns.getOffsets(packet, new int[0], users);
    return new SeedLists(first, Columns.get(packet, new int[0], first[users]), users);
  }
}
