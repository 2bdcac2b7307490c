package org.lookalike.ranking;

import java.io.IOException;
import org.apache.hadoop.mapreduce.Reducer;

/** Passes on the first rows of each subject. Rows arrive sorted, so it is a combiner too. */
public final class TopNReducer extends Reducer<RankKey, Evidence, RankKey, Evidence> {
  private long limit;
  private int subject = -1;
  private long listed;

  @Override
  protected void setup(Context context) {
    limit = Listing.of(context.getConfiguration()).limit();
  }

  @Override
  protected void reduce(RankKey key, Iterable<Evidence> values, Context context)
      throws IOException, InterruptedException {
    if (key.subject() != subject) {
      subject = key.subject();
      listed = 0;
    }
    if (listed++ < limit) {
      context.write(key, values.iterator().next());
    }
  }
}
