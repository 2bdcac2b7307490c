package org.lookalike.output;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import org.lookalike.base.Scores;
import org.lookalike.base.Words;
import org.lookalike.search.index.Hit;
import org.lookalike.search.query.Formula;

/** Prints one query's part of a TREC run file. */
public final class TrecLines implements Hit.Sink {
  private final Writer out;
  private final String query;
  private final String tag;
  private long rank;

  public TrecLines(Writer out, String query, Formula formula) {
    this.out = out;
    this.query = column(query);
    tag = "lookalike-" + formula.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public void accept(Hit hit) throws IOException {
    rank++;
    String score = Scores.format(hit.score());
    out.write(query + " Q0 " + column(hit.docno()) + " " + rank + " " + score + " " + tag + "\n");
  }

  /** The format cuts at white space and has no quoting. */
  private static String column(String id) {
    return Words.printable(id).replace(" ", "%20");
  }
}
