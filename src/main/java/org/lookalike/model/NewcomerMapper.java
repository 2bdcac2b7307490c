package org.lookalike.model;

import java.io.IOException;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.ratings.PairDays;
import org.lookalike.ratings.RatingBlock;
import org.lookalike.stripes.StripeBuilder;
import org.lookalike.stripes.Stripes;

/** Emits for each site its newcomers and its earlier visitors. */
final class NewcomerMapper extends Mapper<NullWritable, RatingBlock, Bucket, Stripes> {
  private StripeBuilder stripes;
  private int cut;

  @Override
  protected void setup(Context context) {
    stripes = new StripeBuilder(context);
    cut = NewcomerSitesJob.CUT.get(context.getConfiguration());
  }

  @Override
  protected void map(NullWritable none, RatingBlock block, Context context)
      throws IOException, InterruptedException {
    stripes.bind(block.sites());
    int[] visitors = block.countVisitors();
    for (int user = 0; block.isDated() && user < block.users().size(); user++) {
      addLatePairs(block, user, visitors);
    }
    for (int site = 0; site < visitors.length; site++) {
      stripes.countVisitors(site, visitors[site], StripeBuilder.NO_COLUMN);
    }
  }

  private void addLatePairs(RatingBlock block, int user, int[] visitors)
      throws IOException, InterruptedException {
    PairDays days = block.days();
    int first = block.firstPair(user);
    int end = block.firstPair(user + 1);
    int late = 0;
    for (int pair = first; pair < end; pair++) {
      if (days.firstDay(pair) >= cut) {
        visitors[block.site(pair)]--;
        late++;
      }
    }
    if (late > 0 && late < end - first) {
      stripes.addColumn(NewcomerSitesJob.NEWCOMERS, 0);
      for (int pair = first; pair < end; pair++) {
        if (days.firstDay(pair) >= cut) {
          stripes.addSite(block.site(pair), 0, StripeBuilder.NO_COLUMN);
        }
      }
      stripes.endUser();
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    stripes.finish();
  }
}
