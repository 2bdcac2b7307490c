package org.lookalike.model.ridge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.lookalike.io.Packet;
import org.lookalike.io.TopK;
import org.lookalike.mapreduce.PacketOutputFormat;
import org.lookalike.model.SiteWeight;
import org.lookalike.stripes.StripeReducer;
import org.lookalike.stripes.StripeShape;
import org.lookalike.stripes.StripeTable;

/** Keeps each subject's nearest sites. */
final class NearestReducer extends StripeReducer {
  private final List<TopK<SiteWeight>> nearest = new ArrayList<>();

  @Override
  protected void prepare(StripeShape shape, Context context) {
    int count = NearestSitesJob.COUNT.get(context.getConfiguration());
    for (int subject = 0; subject < shape.columns() - 1; subject++) {
      nearest.add(new TopK<>(count, SiteWeight.EXACT_ORDER));
    }
  }

  @Override
  protected void finishRow(StripeTable table, int row, Packet out) {
    double visitors = (double) table.count(table.find(row, nearest.size()));
    for (int subject = table.nextColumn(row, 0);
        subject >= 0 && subject < nearest.size();
        subject = table.nextColumn(row, subject + 1)) {
      long shared = table.count(table.find(row, subject));
      double closeness = (double) shared * (double) shared / visitors;
      TopK<SiteWeight> best = nearest.get(subject);
      if (!best.isFull() || closeness >= best.worst().weight()) {
        best.offer(new SiteWeight(table.sites().text(row), subject, closeness, shared));
      }
    }
  }

  @Override
  protected void finish(Context context) throws IOException, InterruptedException {
    for (TopK<SiteWeight> best : nearest) {
      Packet out = new Packet();
      best.sorted().forEach(site -> site.write(out));
      context.write(PacketOutputFormat.PART, out);
    }
  }
}
