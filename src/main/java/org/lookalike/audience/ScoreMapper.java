package org.lookalike.audience;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.base.Scores;
import org.lookalike.io.IdList;
import org.lookalike.io.PacketReader;
import org.lookalike.io.TopK;
import org.lookalike.mapreduce.Tasks;
import org.lookalike.model.UserScorer;
import org.lookalike.ranking.Evidence;
import org.lookalike.ranking.RankKey;
import org.lookalike.ranking.Reason;
import org.lookalike.ranking.Rows;
import org.lookalike.ranking.TopN;
import org.lookalike.ratings.RatingBlock;

/** Scores each user with the model in the distributed cache, and keeps the best candidates. */
final class ScoreMapper extends Mapper<NullWritable, RatingBlock, RankKey, Rows> {
  private Candidates candidates;
  private UserScorer scorer;
  private TopN top;
  private int subjects;

  @Override
  protected void setup(Context context) throws IOException {
    try (PacketReader sideData = Tasks.sideData(context)) {
      top = new TopN(context, sideData);
      candidates = new Candidates(context.getConfiguration(), sideData);
      scorer = Models.readScorer(sideData);
    }
    subjects = top.subjects();
  }

  @Override
  protected void map(NullWritable none, RatingBlock block, Context context)
      throws IOException, InterruptedException {
    candidates.bind(block, top);
    scorer.bind(block);
    IdList users = block.users();
    for (int user = nextGood(users, 0); user < users.size(); user = nextGood(users, user + 1)) {
      for (int subject = 0; subject < subjects; subject++) {
        if (isGood(users, user, subject)) {
          top.add(subject, scorer.score(subject), users, user, evidence(subject));
        }
      }
    }
  }

  /** Loads the next user who could be listed. Apart from the rest, this loop compiles early. */
  private int nextGood(IdList users, int from) {
    int user = from;
    while (user < users.size() && !loadIfGood(users, user)) {
      user++;
    }
    return user;
  }

  private boolean loadIfGood(IdList users, int user) {
    if (candidates.leaveOut(user)) {
      return false;
    }
    scorer.load(user);
    for (int subject = 0; subject < subjects; subject++) {
      if (isGood(users, user, subject)) {
        return true;
      }
    }
    return false;
  }

  private boolean isGood(IdList users, int user, int subject) {
    return top.admits(subject, scorer.score(subject), users, user)
        && candidates.include(user, subject);
  }

  private Evidence evidence(int subject) {
    List<Reason> reasons = top.explains() ? reasons(subject) : List.of();
    return new Evidence(scorer.support(subject), scorer.isFounded(subject), reasons);
  }

  private List<Reason> reasons(int subject) {
    TopK<Reason> strongest = Reason.strongest();
    scorer.explain(
        subject,
        (cause, contribution) -> {
          if (Scores.round(contribution) != 0) {
            strongest.offer(new Reason(cause, Scores.round(contribution)));
          }
        });
    return strongest.sorted();
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    top.finish(candidates.exclusionCounts());
  }
}
