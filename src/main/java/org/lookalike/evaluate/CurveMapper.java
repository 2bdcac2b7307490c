package org.lookalike.evaluate;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.io.LongWritable;
import org.lookalike.base.Scores;
import org.lookalike.chain.PacketReader;
import org.lookalike.chain.Tasks;
import org.lookalike.pack.Packet;
import org.lookalike.ratings.RatingBlock;
import org.lookalike.weights.Membership;
import org.lookalike.weights.Scorer;
import org.lookalike.weights.SubjectMapper;
import org.lookalike.weights.Subjects;

/**
 * Scores every candidate by activity and by each model, and counts the candidates at each score. A
 * curve's number is its subject, plus the number of subjects for each earlier ranking.
 */
final class CurveMapper extends SubjectMapper<LongWritable, Packet> {
  private final List<Scorer> scorers = new ArrayList<>();

  /** For each curve, each candidate's score times two, plus one if they are hidden. */
  private final List<LongArrayList> pending = new ArrayList<>();

  private final Packet out = new Packet();
  private int subjectCount;
  private long mostPending;
  private long pendingCount;

  @Override
  protected void prepare(Subjects subjects, PacketReader sideData, Context context)
      throws IOException {
    subjectCount = subjects.size();
    int curves = subjectCount;
    for (int left = Tasks.settings(context.getConfiguration()).getInt(); left > 0; left--) {
      Scorer scorer = new Scorer(sideData, subjects);
      scorers.add(scorer);
      curves += scorer.columns();
    }
    while (pending.size() < curves) {
      pending.add(new LongArrayList());
    }
    mostPending = Tasks.tableBytes(context.getConfiguration()) / (3 * Long.BYTES);
  }

  @Override
  protected void mapBlock(RatingBlock block, Membership membership, Context context)
      throws IOException, InterruptedException {
    scorers.forEach(scorer -> scorer.bind(block));
    for (int user = 0; user < block.users().size(); user++) {
      if (block.firstPair(user + 1) > block.firstPair(user)) {
        addUser(block, membership, user);
      }
      if (pendingCount >= mostPending) {
        cleanup(context);
      }
    }
  }

  private void addUser(RatingBlock block, Membership membership, int user) {
    for (Scorer scorer : scorers) {
      scorer.load(user);
    }
    long activity = (block.firstPair(user + 1) - block.firstPair(user)) * Scores.ONE;
    for (int subject = 0; subject < subjectCount; subject++) {
      if (!membership.members().has(user, subject)) {
        int hidden = membership.hidden().has(user, subject) ? 1 : 0;
        int curve = subject;
        pending.get(curve).add(2 * activity + hidden);
        for (Scorer scorer : scorers) {
          for (int column = subject; column < scorer.columns(); column += subjectCount) {
            curve += subjectCount;
            pending.get(curve).add(2 * scorer.score(column) + hidden);
          }
        }
      }
    }
    pendingCount += pending.size();
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    for (int curve = 0; curve < pending.size(); curve++) {
      LongArrayList scores = pending.get(curve);
      if (!scores.isEmpty()) {
        LongArrays.radixSort(scores.elements(), 0, scores.size());
        send(curve, scores.elements(), scores.size(), context);
        scores.clear();
      }
    }
    pendingCount = 0;
  }

  /** Sends each run of equal entries as the entry, counted from its bin's start, and a length. */
  private void send(int curve, long[] sorted, int size, Context context)
      throws IOException, InterruptedException {
    long hidden = 0;
    for (int from = 0, to = 0; from < size; from = to) {
      while (to < size && sorted[to] == sorted[from]) {
        to++;
      }
      long key = ScoreBins.key(curve, sorted[from] >> 1);
      out.putNumber(sorted[from] - 2 * ScoreBins.lowestScore(key)).putNumber(to - from);
      hidden += (sorted[from] & 1) * (to - from);
      if (to == size || ScoreBins.key(curve, sorted[to] >> 1) != key) {
        context.write(new LongWritable(key), out);
        out.clear();
      }
    }
    context.write(
        new LongWritable(ScoreBins.totalsKey(curve)), out.putNumber(size).putNumber(hidden));
    out.clear();
  }
}
