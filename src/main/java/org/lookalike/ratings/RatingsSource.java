package org.lookalike.ratings;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.UsageException;
import org.lookalike.store.Chain;
import org.lookalike.store.Output;

/** Where a command's ratings come from: logs, stored ratings, or both. */
public record RatingsSource(LogInput.Request logs, @Nullable Path stored) {
  /** The stored ratings, or those that job 1 makes now. */
  public Ratings load(Chain chain, @Nullable Output output)
      throws IOException, InterruptedException {
    Ratings earlier = stored == null ? null : Ratings.open(chain.conf(), stored);
    if (earlier == null || !logs.paths().isEmpty()) {
      return RatingsJob.run(chain, logs, earlier, output);
    } else if (logs.options().explicitRatings() && !earlier.isExplicit()) {
      throw new UsageException(
          "these stored ratings hold visit counts. Give --rating-column to 'rate' when you store"
              + " them.");
    }
    return earlier;
  }

  /** Whether the ratings will be explicit ones, known without running a job. */
  public boolean isExplicit(Configuration conf) throws IOException {
    return (stored != null && logs.paths().isEmpty())
        ? Ratings.open(conf, stored).isExplicit()
        : logs.options().explicitRatings();
  }
}
