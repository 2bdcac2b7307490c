package org.lookalike.search.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.lookalike.base.Scores;
import org.lookalike.search.index.Hit;
import org.lookalike.search.index.Postings;

/** Scores the documents that have a query's terms, a window of document numbers at a time. */
final class QueryScorer {
  private static final int WINDOW = 2048;

  private record Term(Postings postings, double importance) {}

  private final Formula formula;
  private final double[] weights;
  private final double largestWeight;
  private final double meanLength;
  private final long documents;
  private final List<Term> terms = new ArrayList<>();
  private final double[] scores = new double[WINDOW];
  private final int[] matched = new int[WINDOW];

  QueryScorer(Formula formula, List<Double> weights, double meanLength, long documents) {
    this.formula = formula;
    this.weights = weights.stream().mapToDouble(Double::doubleValue).toArray();
    largestWeight = Collections.max(weights);
    this.meanLength = meanLength;
    this.documents = documents;
  }

  /** Adds a term that the query has {@code repeats} times. */
  void add(Postings postings, int repeats) {
    terms.add(new Term(postings, repeats * formula.rarity(documents, postings.documents())));
  }

  List<Hit> run(TopHits top) throws IOException {
    for (long start = nextDocument(); start != Postings.END; start = nextDocument()) {
      for (Term term : terms) {
        while (term.postings().document() < start + WINDOW) {
          scoreDocument(term, start);
        }
      }
      collect(start, top);
    }
    return top.finish();
  }

  private long nextDocument() {
    long least = Postings.END;
    for (Term term : terms) {
      least = Math.min(least, term.postings().document());
    }
    return least;
  }

  private void scoreDocument(Term term, long start) throws IOException {
    Postings postings = term.postings();
    long document = postings.document();
    double relativeLength = postings.length() / meanLength;
    double sum = 0;
    for (; postings.document() == document; postings.advance()) {
      sum += weights[postings.field()] * formula.inField(postings.frequency());
    }
    // A field of weight 0 is not searched.
    if (sum > 0) {
      int at = (int) (document - start);
      scores[at] += term.importance() * formula.combine(sum, largestWeight, relativeLength);
      matched[at]++;
    }
  }

  private void collect(long start, TopHits top) throws IOException {
    for (int at = 0; at < WINDOW; at++) {
      if (matched[at] > 0) {
        top.offer(start + at, Scores.round(scores[at]), matched[at]);
        scores[at] = 0;
        matched[at] = 0;
      }
    }
  }
}
