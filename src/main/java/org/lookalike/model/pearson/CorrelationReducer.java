package org.lookalike.model.pearson;

import org.lookalike.io.Packet;
import org.lookalike.model.SiteWeight;
import org.lookalike.stripes.StripeReducer;
import org.lookalike.stripes.StripeTable;
import org.lookalike.stripes.Terms;

/** Turns each site's moment sums into its weights. */
final class CorrelationReducer extends StripeReducer {
  private final double[] moments = new double[Terms.MOMENTS.sums()];
  private long weights;

  @Override
  protected void finishRow(StripeTable table, int row, Packet out) {
    long before = weights;
    for (int target = table.nextColumn(row, 0);
        target >= 0;
        target = table.nextColumn(row, target + 1)) {
      int cell = table.find(row, target);
      for (int i = 0; i < moments.length; i++) {
        moments[i] = table.sum(cell, i);
      }
      double weight = Moments.correlation(table.count(cell), moments);
      if (weight != 0) {
        if (weights++ == before) {
          table.sites().put(row, out);
        }
        SiteWeight.putCell(out, target, weight, table.count(cell));
      }
    }
    if (weights > before) {
      out.putNumber(0);
    }
  }

  @Override
  protected void finish(Context context) {
    context.getCounter(CorrelationJob.Count.WEIGHTS).increment(weights);
  }
}
