package org.lookalike.model.ridge;

import java.io.IOException;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.model.Membership;
import org.lookalike.ratings.RatingBlock;
import org.lookalike.stripes.StripeBuilder;
import org.lookalike.stripes.Stripes;

/** Counts each site's co-visitors in the subjects' columns, and its visitors in one more. */
final class CoVisitMapper extends Mapper<NullWritable, RatingBlock, Bucket, Stripes> {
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
    int[] visitors = block.countVisitors();
    for (int site = 0; site < visitors.length; site++) {
      stripes.countVisitors(site, visitors[site], membership.subjectOfSite(site));
    }
    for (int user : membership.members().users()) {
      addMember(block, user);
      stripes.endUser();
    }
  }

  private void addMember(RatingBlock block, int user) {
    Membership.ByUser of = membership.members();
    for (int at = of.first(user); at < of.first(user + 1); at++) {
      stripes.addColumn(of.subject(at), 0);
    }
    for (int pair = block.firstPair(user); pair < block.firstPair(user + 1); pair++) {
      stripes.addSite(block.site(pair), 0, membership.subjectOfSite(block.site(pair)));
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    stripes.finish(membership.counts().pack());
  }
}
