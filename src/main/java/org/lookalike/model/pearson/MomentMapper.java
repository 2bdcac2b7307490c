package org.lookalike.model.pearson;

import java.io.IOException;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.io.IdTable;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.model.Membership;
import org.lookalike.ratings.RatingBlock;
import org.lookalike.stripes.StripeBuilder;
import org.lookalike.stripes.Stripes;

/**
 * For each visitor of a target, pairs their rating y of it with their rating x of each other site.
 * It emits a stripe for each site: n and the sums of x, y, their squares and xy, for each target.
 */
final class MomentMapper extends Mapper<NullWritable, RatingBlock, Bucket, Stripes> {
  private Membership membership;
  private StripeBuilder stripes;

  @Override
  protected void setup(Context context) throws IOException {
    membership = Membership.of(context);
    stripes = new StripeBuilder(context);
  }

  @Override
  protected void map(NullWritable none, RatingBlock block, Context context)
      throws IOException, InterruptedException {
    membership.findAndHide(block);
    stripes.bind(block.sites());
    for (int user : membership.members().users()) {
      addVisitor(block, user);
      stripes.endUser();
    }
  }

  private void addVisitor(RatingBlock block, int user) {
    int first = block.firstPair(user);
    int count = block.firstPair(user + 1) - first;
    double[] ratings = block.visitRatings(user);
    for (int i = 0; i < count; i++) {
      int site = block.site(first + i);
      int target = membership.subjectOfSite(site);
      if (target != IdTable.ABSENT) {
        stripes.addColumn(target, ratings[i]);
      }
      stripes.addSite(site, ratings[i], target);
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    stripes.finish(membership.counts().pack());
  }
}
