package org.lookalike.predict;

import java.io.IOException;
import java.util.List;
import org.lookalike.base.Scores;
import org.lookalike.chain.PacketReader;
import org.lookalike.pack.Best;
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
    for (int user = 0; user < block.users().size(); user++) {
      mapUser(block, membership.members(), user);
    }
  }

  private void mapUser(RatingBlock block, Membership.ByUser members, int user)
      throws IOException, InterruptedException {
    scorer.load(block, user);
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
    return new Evidence(scorer.support(subject), scorer.restsOnEvidence(subject), reasons);
  }

  private List<Reason> reasons(RatingBlock block, int user, int subject) {
    Best<Reason> strongest = Reason.strongest();
    int first = block.firstPair(user);
    for (int pair = first; pair < block.firstPair(user + 1); pair++) {
      long contribution =
          Scores.round(scorer.contribution(subject, pair - first, block.site(pair)));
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
