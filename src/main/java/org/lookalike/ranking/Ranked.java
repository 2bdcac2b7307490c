package org.lookalike.ranking;

import java.util.List;
import org.lookalike.base.Scores;

/**
 * One row of a result.
 *
 * @param subject the target, user or query that the row answers
 * @param score rounded, as {@link Scores} does
 * @param support how many sites, users or terms the score rests on
 */
public record Ranked(String subject, String id, long score, long support, List<Reason> reasons) {}
