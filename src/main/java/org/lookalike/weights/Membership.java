package org.lookalike.weights;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.zip.CRC32;
import org.lookalike.pack.IdList;
import org.lookalike.pack.IdTable;
import org.lookalike.ratings.RatingBlock;

/** For each user of a block, the subjects they are a member of, and those hidden by a hold-out. */
public final class Membership {
  private static final int ONE_IN = 5;

  /** For each user, a run of subjects. */
  public static final class ByUser {
    private final IntArrayList subjects = new IntArrayList();
    private final IntArrayList users = new IntArrayList();
    private int[] first = {0};

    /** The user's subjects are at the positions from here to {@code first(user + 1)}. */
    int first(int user) {
      return first[user];
    }

    public boolean has(int user, int subject) {
      for (int position = first[user]; position < first[user + 1]; position++) {
        if (subject(position) == subject) {
          return true;
        }
      }
      return false;
    }

    int subject(int position) {
      return subjects.getInt(position);
    }

    int size() {
      return subjects.size();
    }

    /** The users who have a subject, in order. */
    IntArrayList users() {
      return users;
    }

    private void reset(int userCount) {
      subjects.clear();
      users.clear();
      first = IntArrays.grow(first, userCount + 1);
    }

    /** Ends a user, after whom those before {@code next} have no subject. */
    private void end(int user, int next) {
      if (user >= 0 && size() > first[user]) {
        users.add(user);
      }
      Arrays.fill(first, user + 1, next + 1, size());
    }
  }

  private final Subjects subjects;
  private final ByUser members = new ByUser();
  private final ByUser hidden = new ByUser();
  private final BitSet hiddenPairs = new BitSet();
  private final CRC32 crc = new CRC32();
  private int[] subjectOfSite = {};

  Membership(Subjects subjects) {
    this.subjects = subjects;
  }

  public ByUser members() {
    return members;
  }

  public ByUser hidden() {
    return hidden;
  }

  /** The subject that a site of the block defines, or {@link IdTable#ABSENT}. */
  int subjectOfSite(int site) {
    return subjectOfSite[site];
  }

  /** Finds the block's members, and takes the visits of hidden ones out of it. */
  void bind(RatingBlock block) {
    findSites(block.sites());
    int users = block.users().size();
    members.reset(users);
    hidden.reset(users);
    hiddenPairs.clear();
    int next;
    for (int user = -1; user < users; user = next) {
      if (user >= 0) {
        sortUser(block, user);
      }
      next = bySites() ? block.nextVisitor(subjectOfSite, user + 1) : user + 1;
      members.end(user, next);
      hidden.end(user, next);
    }
    if (!hiddenPairs.isEmpty()) {
      block.remove(hiddenPairs);
    }
  }

  private boolean bySites() {
    return subjects.kind() == Subjects.Kind.TARGETS || subjects.kind() == Subjects.Kind.SEED_SITES;
  }

  private void findSites(IdList sites) {
    subjectOfSite = new int[sites.size()];
    Arrays.fill(subjectOfSite, IdTable.ABSENT);
    if (subjects.kind() != Subjects.Kind.SEED_USERS) {
      for (int id = 0; id < subjects.ids().size(); id++) {
        int site = sites.search(subjects.ids().copy(id));
        if (site >= 0) {
          subjectOfSite[site] = subjects.kind() == Subjects.Kind.TARGETS ? id : 0;
        }
      }
    }
  }

  private void sortUser(RatingBlock block, int user) {
    if (subjects.kind() == Subjects.Kind.EVERYONE
        || (subjects.kind() == Subjects.Kind.SEED_USERS
            && subjects.ids().find(block.users(), user) != IdTable.ABSENT)) {
      (hides(block.users(), user, 0) ? hidden : members).subjects.add(0);
    }
    int previous = IdTable.ABSENT;
    for (int pair = block.firstPair(user), end = block.firstPair(user + 1); pair < end; pair++) {
      int subject = subjectOfSite[block.site(pair)];
      if (subject != IdTable.ABSENT) {
        boolean hide = hides(block.users(), user, subject);
        if (hide) {
          hiddenPairs.set(pair);
        }
        // Only a single subject has several sites.
        if (subject != previous) {
          (hide ? hidden : members).subjects.add(subject);
        }
        previous = subject;
      }
    }
  }

  private boolean hides(IdList users, int user, int subject) {
    if (!subjects.isHeldOut()) {
      return false;
    }
    IdList names = subjects.names();
    crc.reset();
    crc.update(users.bytes(), users.start(user), users.length(user));
    crc.update('\t');
    crc.update(names.bytes(), names.start(subject), names.length(subject));
    return crc.getValue() % ONE_IN == 0;
  }
}
