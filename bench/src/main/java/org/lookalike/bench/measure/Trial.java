package org.lookalike.bench.measure;

import org.lookalike.bench.logs.VisitCount;
import org.lookalike.bench.results.Setup;

/** A command to time. All the trials of one question must print the same ranking. */
public record Trial(Setup setup, Command command, Question question) {
  /** The method, the site or user that it ranks for, and the size of the log. */
  public record Question(String method, String subject, long visits) {
    /** For a command that prints no ranking. All its runs must print the same text. */
    public static Question unranked(String method, long visits) {
      return new Question(method, "", visits);
    }
  }

  String label() {
    return "%s, %s, %s visits, %s core(s)"
        .formatted(setup.engine(), setup.task(), VisitCount.format(setup.visits()), setup.cores());
  }
}
