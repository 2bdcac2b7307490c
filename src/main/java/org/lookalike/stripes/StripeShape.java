package org.lookalike.stripes;

import org.apache.hadoop.conf.Configuration;
import org.lookalike.mapreduce.JobPlan;
import org.lookalike.mapreduce.Setting;

/** How many columns a job's stripes have, and what each of their cells sums. */
public record StripeShape(int columns, Terms terms) {
  public static final int BUCKETS = 256;

  private static final Setting<Integer> COLUMNS =
      new Setting<>("stripes.columns", Integer::valueOf);
  private static final Setting<Terms> TERMS = new Setting<>("stripes.terms", Terms::valueOf);

  /** Guesses at a sum in the shuffle, and at how many sites a mapper meets. */
  private static final long BYTES_PER_SUM = 10;

  private static final long USUAL_SITES = 50_000;

  static StripeShape of(Configuration conf) {
    return new StripeShape(COLUMNS.get(conf), TERMS.get(conf));
  }

  public void putIn(Configuration conf) {
    COLUMNS.set(conf, columns);
    TERMS.set(conf, terms);
  }

  /** About what a job shuffles that reads so many user-site pairs. */
  public JobPlan.Shuffle shuffle(JobPlan job, long pairs) {
    long cells = Math.min(pairs, USUAL_SITES * job.maps()) * Math.min(columns, BUCKETS);
    return new JobPlan.Shuffle(cells * (4 + BYTES_PER_SUM * terms.sums()) / 2, BUCKETS);
  }
}
