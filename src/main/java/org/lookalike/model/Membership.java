package org.lookalike.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.zip.CRC32;
import org.apache.hadoop.mapreduce.JobContext;
import org.lookalike.io.IdList;
import org.lookalike.io.IdTable;
import org.lookalike.io.PacketReader;
import org.lookalike.mapreduce.Tasks;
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
    public int first(int user) {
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

    public int subject(int position) {
      return subjects.getInt(position);
    }

    int size() {
      return subjects.size();
    }

    /** The users who have a subject, in order. */
    public int[] users() {
      return users.toIntArray();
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
  private final MemberCounts counts;
  private final ByUser members = new ByUser();
  private final ByUser hidden = new ByUser();
  private final BitSet hiddenPairs = new BitSet();
  private final CRC32 crc = new CRC32();
  private int[] subjectOfSite = {};

  public Membership(Subjects subjects) {
    this.subjects = subjects;
    counts = new MemberCounts(subjects);
  }

  /** For a task whose side data begins with the subjects. */
  public static Membership of(JobContext task) throws IOException {
    try (PacketReader sideData = Tasks.sideData(task)) {
      return new Membership(Subjects.read(sideData));
    }
  }

  /** The members of all blocks so far. */
  public MemberCounts counts() {
    return counts;
  }

  public ByUser members() {
    return members;
  }

  public ByUser hidden() {
    return hidden;
  }

  /** The subject that a site of the block defines, or {@link IdTable#ABSENT}. */
  public int subjectOfSite(int site) {
    return subjectOfSite[site];
  }

  /** Finds the block's members, and takes the visits of hidden ones out of it. */
  public void findAndHide(RatingBlock block) {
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
    if (subjects.kind() == Subjects.Kind.EVERYONE) {
      add(0, hides(block.users(), user, 0));
    } else if (subjects.kind() == Subjects.Kind.SEED_USERS) {
      int seed = subjects.ids().find(block.users(), user);
      if (seed != IdTable.ABSENT) {
        subjects.forEachListOf(seed, list -> add(list, hides(block.users(), user, list)));
      }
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
          add(subject, hide);
        }
        previous = subject;
      }
    }
  }

  private void add(int subject, boolean hide) {
    (hide ? hidden : members).subjects.add(subject);
    counts.count(subject);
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
