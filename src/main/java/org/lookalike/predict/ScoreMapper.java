package org.lookalike.predict;

import java.io.IOException;
import java.util.List;
import org.lookalike.base.Scores;
import org.lookalike.chain.PacketReader;
import org.lookalike.pack.Best;
import org.lookalike.pack.IdList;
import org.lookalike.ratings.RatingBlock;
import org.lookalike.weights.Membership;
import org.lookalike.weights.Scorer;
import org.lookalike.weights.SubjectMapper;
import org.lookalike.weights.Subjects;

/** Scores each user for the subjects they are no member of, and keeps the best. */
final class ScoreMapper extends SubjectMapper<RankKey, Evidence> {
  private Scorer scorer;
  private TopN top;
  private int subjectCount;

  @Override
  protected void prepare(Subjects subjects, PacketReader sideData, Context context)
      throws IOException {
    scorer = new Scorer(sideData, subjects);
    top = new TopN(context);
    subjectCount = subjects.size();
  }

  @Override
  protected void mapBlock(RatingBlock block, Membership membership, Context context)
      throws IOException, InterruptedException {
    scorer.bind(block);
    IdList users = block.users();
    for (int user = nextGood(users, 0); user < users.size(); user = nextGood(users, user + 1)) {
      offer(block, membership.members(), user);
    }
  }

  /** Loads the next user who could be listed. Apart from the rest, this loop compiles early. */
  private int nextGood(IdList users, int from) {
    int user = from;
    while (user < users.size() && !isGood(users, user)) {
      user++;
    }
    return user;
  }

  private boolean isGood(IdList users, int user) {
    scorer.load(user);
    for (int subject = 0; subject < subjectCount; subject++) {
      if (top.admits(subject, scorer.score(subject), users, user) && scorer.knows(subject)) {
        return true;
      }
    }
    return false;
  }

  private void offer(RatingBlock block, Membership.ByUser members, int user)
      throws IOException, InterruptedException {
    for (int subject = 0; subject < subjectCount; subject++) {
      long score = scorer.score(subject);
      if (top.admits(subject, score, block.users(), user)
          && scorer.knows(subject)
          && !members.has(user, subject)) {
        top.add(subject, score, block.users().copy(user), evidence(block, user, subject));
      }
    }
  }

  private Evidence evidence(RatingBlock block, int user, int subject) {
    List<Reason> reasons = top.explains() ? reasons(block, user, subject) : List.of();
    int support = scorer.support(subject);
    return new Evidence(support, support > 0 && !scorer.isFeatureless(), reasons);
  }

  private List<Reason> reasons(RatingBlock block, int user, int subject) {
    Best<Reason> strongest = Reason.strongest();
    int first = block.firstPair(user);
    for (int pair = first; pair < block.firstPair(user + 1); pair++) {
      long contribution = Scores.round(scorer.contribution(subject, pair - first));
      if (contribution != 0) {
        strongest.offer(new Reason(block.sites().text(block.site(pair)), contribution));
      }
    }
    return strongest.sorted();
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    top.flush();
  }
}
