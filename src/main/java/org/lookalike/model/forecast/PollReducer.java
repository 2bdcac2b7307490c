package org.lookalike.model.forecast;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.io.Text;
import org.lookalike.io.IdTable;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.io.TopK;
import org.lookalike.mapreduce.PacketOutputFormat;
import org.lookalike.mapreduce.Tasks;
import org.lookalike.model.SiteWeight;
import org.lookalike.model.ridge.GramGroup;
import org.lookalike.stripes.StripeReducer;
import org.lookalike.stripes.StripeShape;
import org.lookalike.stripes.StripeTable;
import org.lookalike.stripes.Stripes;
import org.lookalike.stripes.Terms;

/**
 * Keeps each column's sites with the most votes squared over visitors. The keys after those of the
 * stripes bring a {@link Census}, or else each a matrix to solve.
 */
final class PollReducer extends StripeReducer {
  static final int CENSUS_KEY = StripeShape.BUCKETS;
  static final int FIRST_MATRIX_KEY = CENSUS_KEY + 1;

  /** The keys under which it writes them. */
  static final Text CENSUS = new Text("census");

  static final Text RIDGE = new Text("ridge");

  private static final double PENALTY = 100;

  private final List<TopK<Poll>> nearest = new ArrayList<>();
  private final List<GramGroup> groups = new ArrayList<>();
  private final IdTable targets = new IdTable();
  private int subjects;

  @Override
  protected void prepare(StripeShape shape, Context context) throws IOException {
    try (PacketReader sideData = Tasks.sideData(context)) {
      Views views = new Views(sideData);
      subjects = views.subjects;
      for (int target = 0; target < views.targets(); target++) {
        targets.add(views.lesson.targets().names(), target);
      }
      if (PollJobs.SOLVES.get(context.getConfiguration())) {
        groups.addAll(GramGroup.read(sideData));
        groups.addAll(GramGroup.read(sideData));
      }
    }
    while (nearest.size() < subjects + targets.size()) {
      nearest.add(new TopK<>(Poll.KEPT, Poll.NEAREST_FIRST));
    }
  }

  @Override
  protected void reduceBucket(int key, Iterable<Stripes> packets, Context context)
      throws IOException, InterruptedException {
    if (key < CENSUS_KEY) {
      super.reduceBucket(key, packets, context);
    } else if (key == CENSUS_KEY) {
      for (Packet census : packets) {
        context.write(CENSUS, census);
      }
    } else {
      GramGroup group = groups.get(key - FIRST_MATRIX_KEY);
      long[] gram = group.sum(packets);
      for (List<SiteWeight> sites : group.subjects()) {
        context.write(RIDGE, scaled(sites, group.solve(gram, sites, PENALTY)));
      }
    }
  }

  /** Such that the squares of all users' sums add up to 1. */
  private static Packet scaled(List<SiteWeight> sites, double[] weights) {
    double squares = Double.MIN_NORMAL;
    for (int i = 0; i < sites.size(); i++) {
      squares += weights[i] * ((double) sites.get(i).coVisitors() - PENALTY * weights[i]);
    }
    Packet out = new Packet();
    for (int i = 0; i < sites.size(); i++) {
      SiteWeight site = sites.get(i);
      new SiteWeight(site.site(), site.column(), weights[i] / Math.sqrt(squares), site.coVisitors())
          .write(out);
    }
    return out;
  }

  @Override
  protected void finishRow(StripeTable table, int row, Packet out) {
    int own = targets.find(table.sites(), row);
    for (int column = table.nextColumn(row, 0);
        column >= 0 && column < nearest.size();
        column = table.nextColumn(row, column + 1)) {
      if (own == IdTable.ABSENT || column != subjects + own) {
        int view = column < subjects ? Census.NOW : Census.THEN;
        offer(
            table, row, column, (long) table.sum(table.find(row, nearest.size() + view), Terms.XY));
      }
    }
  }

  private void offer(StripeTable table, int row, int column, long visitors) {
    int cell = table.find(row, column);
    double votes = table.sum(cell, Terms.XY);
    TopK<Poll> best = nearest.get(column);
    if (votes > 0
        && (!best.isFull()
            || Poll.nearness(votes, visitors)
                >= Poll.nearness(best.worst().votes(), best.worst().visitors()))) {
      best.offer(new Poll(table.sites().text(row), column, votes, table.count(cell), visitors));
    }
  }

  @Override
  protected void finish(Context context) throws IOException, InterruptedException {
    for (TopK<Poll> best : nearest) {
      Packet out = new Packet();
      best.sorted().forEach(poll -> poll.write(out));
      context.write(PacketOutputFormat.PART, out);
    }
  }
}
