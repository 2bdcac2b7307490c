package org.lookalike.model.forecast;

import java.util.Arrays;
import java.util.List;
import org.lookalike.io.Packet;
import org.lookalike.model.Membership;
import org.lookalike.ratings.RatingBlock;

/** How large each of the two {@link Views} is, and who was at and came to each training target. */
final class Census {
  static final int NOW = 0;
  static final int THEN = 1;

  private final long[] users = new long[2];
  private final long[] pairs = new long[2];
  private final long[] members;
  private final long[] newcomers;

  Census(int targets) {
    members = new long[targets];
    newcomers = new long[targets];
  }

  void count(int view, RatingBlock block) {
    for (int user = 0; user < block.users().size(); user++) {
      users[view] += block.firstPair(user + 1) > block.firstPair(user) ? 1 : 0;
    }
    pairs[view] += block.pairs();
  }

  /** For a block that shows then. */
  void countMembers(Views views, RatingBlock block) {
    Membership.ByUser byNow = views.byNow();
    for (int user : byNow.users()) {
      boolean present = block.firstPair(user + 1) > block.firstPair(user);
      for (int at = byNow.first(user); present && at < byNow.first(user + 1); at++) {
        int target = byNow.subject(at);
        (views.then.members().has(user, target) ? members : newcomers)[target]++;
      }
    }
  }

  long users(int view) {
    return users[view];
  }

  long pairs(int view) {
    return pairs[view];
  }

  double meanSites(int view) {
    return users[view] == 0 ? 1 : (double) pairs[view] / (double) users[view];
  }

  long newcomers(int target) {
    return newcomers[target];
  }

  /** The candidates who did not come. */
  long others(int target) {
    return users[THEN] - members[target] - newcomers[target];
  }

  Packet write(Packet packet) {
    for (long[] counts : List.of(users, pairs, members, newcomers)) {
      Arrays.stream(counts).forEach(packet::putNumber);
    }
    return packet;
  }

  Census add(Packet packed) {
    for (long[] counts : List.of(users, pairs, members, newcomers)) {
      for (int i = 0; i < counts.length; i++) {
        counts[i] += packed.getNumber();
      }
    }
    return this;
  }
}
