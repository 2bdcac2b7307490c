package org.lookalike.evaluate;

import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.lookalike.mapreduce.Setting;
import org.lookalike.model.Membership;
import org.lookalike.model.Subjects;
import org.lookalike.ratings.RatingBlock;

/** Splits each block into what the models may see, and the members whom they should find. */
final class TestSplit {
  /** The first day that the models do not see. Without it, the subjects say who is hidden. */
  static final Setting<Integer> CUT = new Setting<>("test.cut", Integer::valueOf);

  private final Membership known;
  private final Membership ever;
  private final @Nullable Integer cut;

  TestSplit(Configuration conf, Subjects subjects) {
    known = new Membership(subjects);
    ever = new Membership(subjects);
    cut = CUT.isSet(conf) ? CUT.get(conf) : null;
  }

  /** Takes out of the block what the models may not see. A user may be left with no pair. */
  void apply(RatingBlock block) {
    if (cut != null) {
      ever.findAndHide(block);
      block.cutAt(cut);
    }
    known.findAndHide(block);
  }

  /** Those who are no candidates. */
  Membership.ByUser members() {
    return known.members();
  }

  /** Those to be found, unless they are among the {@link #members} too. */
  Membership.ByUser sought() {
    return cut != null ? ever.members() : known.hidden();
  }
}
