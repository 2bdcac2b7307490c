package org.lookalike.ratings;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.UsageException;
import org.lookalike.input.lists.SideFiles;
import org.lookalike.io.IdTable;
import org.lookalike.store.Chain;
import org.lookalike.store.Output;

/**
 * Where a command's ratings come from: logs, stored ratings or both, less some days, sites and
 * users.
 *
 * @param forget lists of users
 */
public record RatingsSource(
    LogInput.Request logs,
    @Nullable Path stored,
    DayRange days,
    IdTable ignoredSites,
    List<Path> forget,
    SideFiles sideFiles) {
  /** Runs job 1 and the selection, each only if it has anything to do. */
  public Ratings load(Chain chain, @Nullable Output output)
      throws IOException, InterruptedException {
    Ratings ratings = stored == null ? null : Ratings.open(chain.conf(), stored);
    boolean selects = days.isGiven() || ignoredSites.size() > 0;
    if (ratings != null
        && logs.paths().isEmpty()
        && logs.options().explicitRatings()
        && !ratings.isExplicit()) {
      throw new UsageException(
          "these stored ratings hold visit counts. Give --rating-column to 'rate' when you store"
              + " them.");
    }
    if (ratings == null || !logs.paths().isEmpty() || !forget.isEmpty()) {
      UserLists lists =
          forget.isEmpty()
              ? null
              : new UserLists(chain, sideFiles, forget, list -> UserLists.FORGET);
      ratings = RatingsJob.run(chain, logs, ratings, lists, selects ? null : output);
      if (!selects) {
        return ratings;
      }
    }
    if (!selects && output == null) {
      return ratings;
    }
    return select(chain, ratings, output);
  }

  private Ratings select(Chain chain, Ratings all, @Nullable Output output)
      throws IOException, InterruptedException {
    Ratings ratings = all;
    IdTable ignored = ignoredSites;
    if (ignored.size() > 0 && days.endsWithData()) {
      // Without those sites the data may end sooner.
      ratings = SelectionJob.run(chain, "other-sites", all, Window.ALL, ignored, null);
      ignored = new IdTable();
    }
    Calendar calendar = ratings.calendar();
    Window window = days.resolve(calendar, output != null, chain.console());
    boolean unchanged = ignored.size() == 0 && output == null && calendar.isWithin(window);
    return unchanged
        ? ratings
        : SelectionJob.run(chain, "selection", ratings, window, ignored, output);
  }

  /** Whether the ratings will be explicit ones, known without running a job. */
  public boolean isExplicit(Configuration conf) throws IOException {
    return (stored != null && logs.paths().isEmpty())
        ? Ratings.open(conf, stored).isExplicit()
        : logs.options().explicitRatings();
  }
}
