package org.lookalike.evaluate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.audience.Models;
import org.lookalike.base.Scores;
import org.lookalike.io.PacketReader;
import org.lookalike.mapreduce.Tasks;
import org.lookalike.model.Membership;
import org.lookalike.model.Subjects;
import org.lookalike.model.UserScorer;
import org.lookalike.ratings.RatingBlock;

/**
 * Scores every candidate by activity and by each model, and counts the candidates at each score. A
 * curve's number is its subject, plus the number of subjects for each earlier ranking.
 */
final class CurveMapper extends Mapper<NullWritable, RatingBlock, LongWritable, ScoreCounts> {
  private static final int FIRST_ROWS = 1024;

  private TestSplit split;
  private final List<UserScorer> scorers = new ArrayList<>();
  private int subjects;

  /** For each curve, an entry of {@link ScoreTally} for each of the users that are held. */
  private long[][] entries;

  private int rows;
  private int mostRows;

  @Override
  protected void setup(Context context) throws IOException {
    try (PacketReader sideData = Tasks.sideData(context)) {
      Subjects given = Subjects.read(sideData);
      split = new TestSplit(context.getConfiguration(), given);
      subjects = given.size();
      if (TestSplit.CUT.isSet(context.getConfiguration())) {
        scorers.add(new LatelyActive(context.getConfiguration(), subjects));
      }
      for (int left = CurveJob.MODELS.get(context.getConfiguration()); left > 0; left--) {
        scorers.add(Models.readScorer(sideData));
      }
    }
    int curves = subjects + scorers.stream().mapToInt(UserScorer::columns).sum();
    long fitting =
        Tasks.tableBytes(context.getConfiguration())
            / Long.BYTES
            / (curves + ScoreTally.LONGS_PER_ENTRY);
    mostRows = (int) Math.max(1, Math.min(fitting, 1 << 20));
    entries = new long[curves][Math.min(FIRST_ROWS, mostRows)];
  }

  @Override
  protected void map(NullWritable none, RatingBlock block, Context context)
      throws IOException, InterruptedException {
    split.apply(block);
    scorers.forEach(scorer -> scorer.bind(block));
    for (int user = 0; user < block.users().size(); user++) {
      int sites = block.firstPair(user + 1) - block.firstPair(user);
      if (sites > 0) {
        makeRoom(block.users().size() - user, context);
        addUser(user, sites);
      }
    }
  }

  private void makeRoom(int usersToCome, Context context) throws IOException, InterruptedException {
    if (rows == mostRows) {
      cleanup(context);
    } else if (rows == entries[0].length) {
      int length = Math.min(mostRows, 2 * (rows + usersToCome));
      Arrays.setAll(entries, curve -> Arrays.copyOf(entries[curve], length));
    }
  }

  private void addUser(int user, int sites) {
    long[][] all = entries;
    int row = rows++;
    int curve = 0;
    while (curve < subjects) {
      all[curve++][row] = ScoreTally.entry(sites * Scores.ONE);
    }
    for (UserScorer scorer : scorers) {
      scorer.load(user);
      for (int column = 0, columns = scorer.columns(); column < columns; column++) {
        all[curve++][row] = ScoreTally.entry(scorer.score(column));
      }
    }
    mark(split.sought(), user, row, false);
    mark(split.members(), user, row, true);
  }

  private void mark(Membership.ByUser of, int user, int row, boolean member) {
    for (int at = of.first(user); at < of.first(user + 1); at++) {
      for (int curve = of.subject(at); curve < entries.length; curve += subjects) {
        entries[curve][row] =
            member ? ScoreTally.NO_CANDIDATE : entries[curve][row] | ScoreTally.HIDDEN;
      }
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    ScoreTally tally = new ScoreTally(rows);
    for (int curve = 0; curve < entries.length; curve++) {
      tally.send(curve, entries[curve], context);
    }
    rows = 0;
  }
}
