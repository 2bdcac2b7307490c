package org.lookalike.model.forecast;

import java.io.IOException;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.ratings.RatingBlock;
import org.lookalike.stripes.StripeBuilder;
import org.lookalike.stripes.StripeShape;
import org.lookalike.stripes.Stripes;
import org.lookalike.stripes.Terms;

/**
 * A mapper's votes as stripes. A voter gives each of their sites the same vote, which may differ by
 * column. Two more columns count each site's visitors, now and then.
 */
final class Ballots {
  private final StripeBuilder stripes;
  private final Views views;
  private RatingBlock block = new RatingBlock();
  private boolean voted;

  Ballots(TaskInputOutputContext<?, ?, Bucket, Stripes> context, Views views) {
    stripes = new StripeBuilder(context);
    this.views = views;
  }

  static StripeShape shape(int subjects, Lesson lesson) {
    return new StripeShape(subjects + lesson.targets().size() + 2, Terms.PRODUCT);
  }

  /** Begins a view of a block. */
  void open(RatingBlock shown, int view) throws IOException, InterruptedException {
    block = shown;
    if (view == Census.NOW) {
      stripes.bind(block.sites());
    }
    int[] visitors = block.countVisitors();
    stripes.addColumn(views.subjects + views.targets() + view, 1);
    for (int site = 0; site < visitors.length; site++) {
      if (visitors[site] > 0) {
        stripes.addSite(site, visitors[site], views.now.subjectOfSite(site));
      }
    }
    stripes.endUser();
  }

  void vote(int column, double vote) {
    stripes.addColumn(column, vote);
    voted = true;
  }

  /** Gives the votes since the last call to a user's sites. */
  void cast(int user) throws IOException, InterruptedException {
    if (voted) {
      for (int pair = block.firstPair(user); pair < block.firstPair(user + 1); pair++) {
        stripes.addSite(block.site(pair), 1, views.now.subjectOfSite(block.site(pair)));
      }
      stripes.endUser();
      voted = false;
    }
  }

  StripeBuilder stripes() {
    return stripes;
  }
}
