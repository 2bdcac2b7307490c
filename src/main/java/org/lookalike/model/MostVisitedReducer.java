package org.lookalike.model;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.lookalike.io.Packet;
import org.lookalike.io.TopK;
import org.lookalike.mapreduce.PacketOutputFormat;
import org.lookalike.stripes.StripeReducer;
import org.lookalike.stripes.StripeShape;
import org.lookalike.stripes.StripeTable;

/** Keeps the most visited of the sites that have enough of both. */
final class MostVisitedReducer extends StripeReducer {
  private final TopK<SiteWeight> best =
      new TopK<>(NewcomerSitesJob.MOST_VISITED, SiteWeight.EXACT_ORDER);
  private NewcomerSitesJob.Least least;

  @Override
  protected void prepare(StripeShape shape, Context context) {
    Configuration conf = context.getConfiguration();
    least =
        new NewcomerSitesJob.Least(
            NewcomerSitesJob.LEAST_VISITORS.get(conf), NewcomerSitesJob.LEAST_NEWCOMERS.get(conf));
  }

  @Override
  protected void finishRow(StripeTable table, int row, Packet out) {
    long visitors = table.count(table.find(row, NewcomerSitesJob.VISITORS));
    long newcomers = table.count(table.find(row, NewcomerSitesJob.NEWCOMERS));
    if (visitors >= least.visitors() && newcomers >= least.newcomers()) {
      best.offer(new SiteWeight(table.sites().text(row), 0, (double) visitors, newcomers));
    }
  }

  @Override
  protected void finish(Context context) throws IOException, InterruptedException {
    Packet out = new Packet();
    best.sorted().forEach(site -> site.write(out));
    context.write(PacketOutputFormat.PART, out);
  }
}
