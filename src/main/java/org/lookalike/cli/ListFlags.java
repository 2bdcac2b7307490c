package org.lookalike.cli;

import java.util.List;
import org.lookalike.flags.Arguments;
import org.lookalike.flags.Flag;
import org.lookalike.model.Subjects;
import org.lookalike.output.RankedTable;
import org.lookalike.ranking.Listing;

/** The flags that say how many users are listed, and how. */
final class ListFlags {
  private static final Flag USERS_COUNT =
      Flag.of("users-count", "N|all", "how many users to list for each target (default 10)");

  static final List<Flag> FLAGS =
      List.of(USERS_COUNT, ResultFlags.FORMAT, ResultFlags.EXPLAIN, ResultFlags.CATALOG);

  private final long limit;
  private final boolean explain;

  ListFlags(Arguments arguments) {
    limit = arguments.rowLimit(USERS_COUNT, ResultFlags.DEFAULT_ROWS);
    explain = arguments.has(ResultFlags.EXPLAIN);
  }

  Listing listing(Subjects subjects) {
    return new Listing(subjects.size(), limit, explain);
  }

  RankedTable.Layout layout(Subjects subjects) {
    boolean targets = subjects.kind() == Subjects.Kind.TARGETS;
    return new RankedTable.Layout(targets, false, subjects.size() > 1, explain, "");
  }
}
