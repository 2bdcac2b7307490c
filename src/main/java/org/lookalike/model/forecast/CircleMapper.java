package org.lookalike.model.forecast;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.io.PacketReader;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.mapreduce.Tasks;
import org.lookalike.model.SiteWeightTable;
import org.lookalike.model.ridge.GramCounter;
import org.lookalike.model.ridge.GramGroup;
import org.lookalike.ratings.RatingBlock;
import org.lookalike.stripes.Stripes;

/**
 * A subject's <i>circle</i> votes for its sites: everyone whose own sites are, for their number,
 * far nearer to the subject than usual. The same pass counts the matrices of the very nearest
 * sites.
 */
final class CircleMapper extends Mapper<NullWritable, RatingBlock, Bucket, Stripes> {
  /** How many times the usual nearness a voter exceeds. */
  private static final double THRESHOLD = 2;

  /** Added to a user's breadth, so that one near site is not enough by itself. */
  private static final double DOUBT = 0.3;

  private final List<GramCounter> matrices = new ArrayList<>();
  private final List<SiteWeightTable> near = new ArrayList<>();
  private Views views;
  private Ballots ballots;
  private Census census;
  private int matricesOfNow;

  @Override
  protected void setup(Context context) throws IOException {
    try (PacketReader sideData = Tasks.sideData(context)) {
      views = new Views(sideData);
      List<GramGroup> now = GramGroup.read(sideData);
      matricesOfNow = now.size();
      matrices.add(new GramCounter(now));
      matrices.add(new GramCounter(GramGroup.read(sideData)));
      census = new Census(views.targets()).add(sideData.require());
      near.add(new SiteWeightTable(sideData));
      near.add(new SiteWeightTable(sideData));
    }
    ballots = new Ballots(context, views);
  }

  @Override
  protected void map(NullWritable none, RatingBlock block, Context context)
      throws IOException, InterruptedException {
    views.showNow(block);
    poll(block, Census.NOW, 0, views.subjects);
    views.showThen(block);
    poll(block, Census.THEN, views.subjects, views.targets());
  }

  private void poll(RatingBlock block, int view, int firstColumn, int columns)
      throws IOException, InterruptedException {
    matrices.get(view).add(block);
    ballots.open(block, view);
    near.get(view).bind(block);
    double[] nearness = new double[columns];
    for (int user = 0; user < block.users().size(); user++) {
      int sites = block.firstPair(user + 1) - block.firstPair(user);
      if (sites > 0) {
        sum(near.get(view), block, user, nearness);
        vote(nearness, sites / census.meanSites(view) + DOUBT, firstColumn);
        ballots.cast(user);
      }
    }
  }

  private static void sum(SiteWeightTable table, RatingBlock block, int user, double[] sums) {
    Arrays.fill(sums, 0);
    double[] weights = table.weights();
    int[] columns = table.columns();
    for (int pair = block.firstPair(user); pair < block.firstPair(user + 1); pair++) {
      int site = block.site(pair);
      for (int cell = table.firstCell(site), end = table.endCell(site); cell < end; cell++) {
        sums[columns[cell]] += weights[cell];
      }
    }
  }

  private void vote(double[] nearness, double usual, int firstColumn) {
    for (int column = 0; column < nearness.length; column++) {
      if (nearness[column] > THRESHOLD * usual) {
        ballots.vote(firstColumn + column, nearness[column] / usual - THRESHOLD);
      }
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    ballots.stripes().finish();
    matrices.get(Census.NOW).emit(context, PollReducer.FIRST_MATRIX_KEY, new Stripes());
    matrices
        .get(Census.THEN)
        .emit(context, PollReducer.FIRST_MATRIX_KEY + matricesOfNow, new Stripes());
  }
}
