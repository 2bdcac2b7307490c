package org.lookalike.evaluate;

import java.util.function.ObjDoubleConsumer;
import org.apache.hadoop.conf.Configuration;
import org.lookalike.base.Scores;
import org.lookalike.mapreduce.Setting;
import org.lookalike.model.Decay;
import org.lookalike.model.UserScorer;
import org.lookalike.ratings.RatingBlock;

/** The forward test's baseline: a user's sites, each decayed by the days since they first came. */
final class LatelyActive implements UserScorer {
  static final Setting<Integer> HALF_LIFE = new Setting<>("test.half.life", Integer::valueOf);

  private final int subjects;
  private final Decay decay;
  private RatingBlock block = new RatingBlock();
  private long score;

  LatelyActive(Configuration conf, int subjects) {
    this.subjects = subjects;
    decay = new Decay(TestSplit.CUT.get(conf) - 1, HALF_LIFE.get(conf));
  }

  @Override
  public int columns() {
    return subjects;
  }

  @Override
  public void bind(RatingBlock next) {
    block = next;
  }

  @Override
  public void load(int user) {
    double sum = 0;
    for (int pair = block.firstPair(user);
        block.isDated() && pair < block.firstPair(user + 1);
        pair++) {
      sum += decay.of(block.days().firstDay(pair));
    }
    score = Scores.round(sum);
  }

  @Override
  public long score(int column) {
    return score;
  }

  @Override
  public int support(int column) {
    return 0;
  }

  @Override
  public boolean isFounded(int column) {
    return false;
  }

  @Override
  public void explain(int column, ObjDoubleConsumer<String> reasons) {
    reasons.accept("new sites lately", score / (double) Scores.ONE);
  }
}
