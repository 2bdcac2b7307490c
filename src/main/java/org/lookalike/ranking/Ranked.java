package org.lookalike.ranking;

import java.io.IOException;
import java.util.List;
import org.lookalike.base.Scores;

/**
 * One row of a result.
 *
 * @param subject the target, user or query that the row answers
 * @param score rounded, as {@link Scores} does
 * @param support how many sites, users or terms the score rests on
 */
public record Ranked(String subject, String id, long score, long support, List<Reason> reasons) {
  /** The tab-separated line, without its end. */
  public String line(boolean explain) {
    return Tsv.field(subject)
        + '\t'
        + Tsv.field(id)
        + '\t'
        + Scores.format(score)
        + '\t'
        + support
        + (explain ? '\t' + Tsv.reasons(reasons) : "");
  }

  static Ranked parse(String line) throws IOException {
    String[] fields = line.split("\t", -1);
    return new Ranked(
        Tsv.text(fields[0]),
        Tsv.text(fields[1]),
        Scores.parse(fields[2]),
        Long.parseLong(fields[3]),
        fields.length > 4 ? Tsv.parseReasons(fields[4]) : List.of());
  }
}
