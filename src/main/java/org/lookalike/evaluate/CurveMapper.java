package org.lookalike.evaluate;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.audience.Models;
import org.lookalike.base.Scores;
import org.lookalike.io.PacketReader;
import org.lookalike.mapreduce.Tasks;
import org.lookalike.model.Subjects;
import org.lookalike.model.UserScorer;
import org.lookalike.ratings.RatingBlock;

/**
 * Scores every candidate by activity and by each model, and counts the candidates at each score. A
 * curve's number is its subject, plus the number of subjects for each earlier ranking.
 */
final class CurveMapper extends Mapper<NullWritable, RatingBlock, LongWritable, ScoreCounts> {
  private TestSplit split;
  private final List<UserScorer> scorers = new ArrayList<>();

  /** For each curve, each candidate's score times two, plus one if they are hidden. */
  private final List<LongArrayList> pending = new ArrayList<>();

  private final ScoreCounts out = new ScoreCounts();
  private int subjectCount;
  private long mostPending;
  private long pendingCount;

  @Override
  protected void setup(Context context) throws IOException {
    try (PacketReader sideData = Tasks.sideData(context)) {
      Subjects subjects = Subjects.read(sideData);
      split = new TestSplit(context.getConfiguration(), subjects);
      subjectCount = subjects.size();
      if (TestSplit.CUT.isSet(context.getConfiguration())) {
        scorers.add(new LatelyActive(context.getConfiguration(), subjectCount));
      }
      for (int left = CurveJob.MODELS.get(context.getConfiguration()); left > 0; left--) {
        scorers.add(Models.readScorer(sideData));
      }
    }
    int curves = subjectCount + scorers.stream().mapToInt(UserScorer::columns).sum();
    while (pending.size() < curves) {
      pending.add(new LongArrayList());
    }
    mostPending = Tasks.tableBytes(context.getConfiguration()) / (3 * Long.BYTES);
  }

  @Override
  protected void map(NullWritable none, RatingBlock block, Context context)
      throws IOException, InterruptedException {
    split.apply(block);
    scorers.forEach(scorer -> scorer.bind(block));
    for (int user = 0; user < block.users().size(); user++) {
      if (block.firstPair(user + 1) > block.firstPair(user)) {
        addUser(block, user);
      }
      if (pendingCount >= mostPending) {
        cleanup(context);
      }
    }
  }

  private void addUser(RatingBlock block, int user) {
    for (UserScorer scorer : scorers) {
      scorer.load(user);
    }
    long activity = (block.firstPair(user + 1) - block.firstPair(user)) * Scores.ONE;
    for (int subject = 0; subject < subjectCount; subject++) {
      if (!split.members().has(user, subject)) {
        int hidden = split.sought().has(user, subject) ? 1 : 0;
        int curve = subject;
        pending.get(curve).add(2 * activity + hidden);
        for (UserScorer scorer : scorers) {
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
    out.putNumber(size).putNumber(hidden);
    context.write(new LongWritable(ScoreBins.totalsKey(curve)), out);
    out.clear();
  }
}
