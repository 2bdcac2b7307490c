package org.lookalike.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Scores;
import org.lookalike.base.Words;
import org.lookalike.flags.Flag;
import org.lookalike.model.Subjects;
import org.lookalike.search.index.Hit;
import org.lookalike.search.query.Index;

/** Seeds for a site that has no visits yet: the visitors of the sites that match its text. */
final class QuerySeeds {
  static final Flag SITES =
      Flag.of(
          "query-sites", "N", "the visitors of this many best matches are the seeds (default 5)");

  static final List<Flag> FLAGS = Flag.join(QueryFlags.FLAGS, List.of(SITES));

  private static final int DEFAULT_SITES = 5;

  private final Invocation invocation;
  private final QueryFlags flags;
  private final String text;
  private final int count;

  /** Checks the flags, and reads nothing yet. */
  QuerySeeds(Invocation invocation) {
    this.invocation = invocation;
    flags = new QueryFlags(invocation);
    text = invocation.arguments().require(QueryFlags.QUERY).strip();
    count = invocation.arguments().integer(SITES, DEFAULT_SITES, 1, Subjects.MOST_TARGETS);
  }

  /** Searches the index, and shows the sites that it found. */
  Subjects subjects() throws IOException {
    List<Hit> hits = new ArrayList<>();
    try (Index index = flags.open()) {
      if (flags.search(index, text, count, hits::add) == 0) {
        throw new LookalikeException(
            QueryFlags.nothingFound(index, text) + " Describe the site in other words.");
      }
    }
    hits.removeIf(hit -> hit.score() == 0);
    if (hits.isEmpty()) {
      throw new LookalikeException(
          "every site matches " + Words.quote(text) + ". Add words that set the new site apart.");
    }
    StringBuilder shown = new StringBuilder("Seeds: the visitors of the best matches for ");
    shown.append(Words.quote(text)).append(", which are kept out of the model:");
    for (Hit hit : hits) {
      shown.append("\n  ").append(Words.printable(hit.id()));
      shown.append(" : ").append(Scores.brief(hit.score()));
      shown.append("  ").append(Words.printable(hit.title()));
    }
    invocation.console().note(shown.toString());
    return Subjects.visitorsOf(text, hits.stream().map(Hit::id).toList());
  }
}
