package org.lookalike.weights;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.lookalike.chain.PacketOutputFormat;
import org.lookalike.pack.Best;
import org.lookalike.pack.Packet;

/** Keeps each subject's nearest sites. */
final class NearestReducer extends SumsReducer {
  private final List<Best<SiteWeight>> nearest = new ArrayList<>();

  @Override
  protected void prepare(SumTable.Shape shape, Packet settings, Context context) {
    int count = settings.getInt();
    for (int subject = 0; subject < shape.columns() - 1; subject++) {
      nearest.add(new Best<>(count, SiteWeight.EXACT_ORDER));
    }
  }

  @Override
  protected void finishRow(SumTable table, int row, Packet out) {
    double visitors = (double) table.count(table.find(row, nearest.size()));
    for (int subject = table.nextColumn(row, 0);
        subject >= 0 && subject < nearest.size();
        subject = table.nextColumn(row, subject + 1)) {
      long shared = table.count(table.find(row, subject));
      double closeness = (double) shared * (double) shared / visitors;
      Best<SiteWeight> best = nearest.get(subject);
      if (!best.isFull() || closeness >= best.worst().weight()) {
        best.offer(new SiteWeight(table.sites().text(row), subject, closeness, shared));
      }
    }
  }

  @Override
  protected void finish(Context context) throws IOException, InterruptedException {
    for (Best<SiteWeight> best : nearest) {
      Packet out = new Packet();
      best.sorted().forEach(site -> site.write(out));
      context.write(PacketOutputFormat.PART, out);
    }
  }
}
