package org.lookalike.model.forecast;

import java.io.IOException;
import java.util.BitSet;
import org.lookalike.io.Bytes;
import org.lookalike.io.IdList;
import org.lookalike.io.IdTable;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;
import org.lookalike.model.Membership;
import org.lookalike.model.Subjects;
import org.lookalike.ratings.RatingBlock;

/**
 * A mapper's two views of each block: as it is now, with the subjects' members, and then as the
 * {@link Lesson} sees it, with those of the training targets. The subjects' columns come first.
 */
final class Views {
  /** Seeds of hashes that must be independent of each other, and of the hold-out test's. */
  private static final int SAMPLE_SEED = 1001;

  private static final int FIRST_HIDING_SEED = 2000;
  private static final long ONE_IN_FIVE = (1L << 32) / 5;

  final Lesson lesson;
  final int subjects;
  final Membership now;
  final Membership then;
  private final Membership ever;

  /** Reads the beginning of the side data. */
  Views(PacketReader sideData) throws IOException {
    Subjects wanted = Subjects.read(sideData);
    lesson = Lesson.read(sideData);
    subjects = wanted.size();
    now = new Membership(wanted);
    then = new Membership(lesson.targets());
    ever = new Membership(lesson.targets());
  }

  static void write(Subjects subjects, Lesson lesson, PacketWriter writer) throws IOException {
    subjects.write(writer);
    lesson.write(writer);
  }

  int targets() {
    return lesson.targets().size();
  }

  void showNow(RatingBlock block) {
    now.findAndHide(block);
  }

  /** Takes out of a block that showed now what the lesson may not see. Users may be left empty. */
  void showThen(RatingBlock block) {
    BitSet unsampled = new BitSet();
    for (int user = 0; user < block.users().size(); user++) {
      if (hash(block, user, SAMPLE_SEED) >= lesson.sampled()) {
        unsampled.set(block.firstPair(user), block.firstPair(user + 1));
      }
    }
    block.remove(unsampled);
    ever.findAndHide(block);
    if (lesson.isDated()) {
      block.cutAt(lesson.cut());
    } else {
      hideSomeVisitors(block);
    }
    then.findAndHide(block);
  }

  private void hideSomeVisitors(RatingBlock block) {
    BitSet hidden = new BitSet();
    for (int user : ever.members().users()) {
      for (int pair = block.firstPair(user); pair < block.firstPair(user + 1); pair++) {
        int target = ever.subjectOfSite(block.site(pair));
        if (target != IdTable.ABSENT
            && hash(block, user, FIRST_HIDING_SEED + target) < ONE_IN_FIVE) {
          hidden.set(pair);
        }
      }
    }
    block.remove(hidden);
  }

  /** The training targets that a user has been to by now, some of which they had been to then. */
  Membership.ByUser byNow() {
    return ever.members();
  }

  static long hash(RatingBlock block, int user, int seed) {
    IdList users = block.users();
    return Bytes.hash(users.bytes(), users.start(user), users.length(user), seed);
  }
}
