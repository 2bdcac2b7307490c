package org.lookalike.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.lookalike.base.UsageException;
import org.lookalike.base.Words;
import org.lookalike.flags.Arguments;
import org.lookalike.flags.Flag;
import org.lookalike.input.Fields;
import org.lookalike.search.index.Hit;
import org.lookalike.search.query.Formula;
import org.lookalike.search.query.Index;

/** The flags that put a query to an index. */
final class QueryFlags {
  static final Flag INDEX = Flag.of("index", "DIR", "an index that 'index' wrote");
  static final Flag QUERY = Flag.of("query", "TEXT", "the words to look for in --index");
  static final Flag WEIGHTS =
      Flag.of("weights", "W,W", "one for each indexed field, summing to 1 (default: equal)");
  static final Flag RANKING =
      Flag.of("ranking", "tfidf|bm25", "how text is scored (default tfidf)");

  static final List<Flag> FLAGS = List.of(INDEX, QUERY, WEIGHTS, RANKING);

  /** Lets thirds be written as 0.333333. */
  private static final BigDecimal SUM_TOLERANCE = new BigDecimal("0.000001");

  private final Invocation invocation;
  private final Arguments arguments;
  private final Formula formula;
  private final List<Double> weights = new ArrayList<>();

  /** Checks the flags, and reads nothing yet. */
  QueryFlags(Invocation invocation) {
    this.invocation = invocation;
    arguments = invocation.arguments();
    arguments.require(INDEX);
    if (arguments.has(QUERY) && Fields.trim(arguments.require(QUERY)).isEmpty()) {
      throw new UsageException("the query is empty. Give --query some words.");
    }
    formula = arguments.choice(RANKING, Formula.TFIDF);
    if (arguments.has(WEIGHTS)) {
      BigDecimal sum = BigDecimal.ZERO;
      for (String typed : arguments.require(WEIGHTS).split(",", -1)) {
        BigDecimal weight = Arguments.decimal(WEIGHTS, typed.strip());
        weights.add(weight.doubleValue());
        sum = sum.add(weight);
      }
      if (sum.subtract(BigDecimal.ONE).abs().compareTo(SUM_TOLERANCE) > 0) {
        throw new UsageException(
            "--weights must sum to 1, and these sum to "
                + sum.stripTrailingZeros().toPlainString()
                + ".");
      }
    }
  }

  Formula formula() {
    return formula;
  }

  /** Opens the index, and checks that the weights are for its fields. */
  Index open() throws IOException {
    Index index = new Index(invocation.conf(), invocation.console(), invocation.path(INDEX));
    List<String> fields = index.fields();
    if (!weights.isEmpty() && weights.size() != fields.size()) {
      index.close();
      throw new UsageException(
          "--weights has "
              + Words.count(weights.size(), "number")
              + ", but the index has "
              + Words.count(fields.size(), "field")
              + ": "
              + Words.quoteAll(fields)
              + ". Give one for each, in that order.");
    }
    return index;
  }

  /** Passes on the best documents, and returns how many there were. */
  long search(Index index, String text, long count, Hit.Sink sink) throws IOException {
    int fields = index.fields().size();
    List<Double> used = weights.isEmpty() ? Collections.nCopies(fields, 1.0 / fields) : weights;
    return index.search(text, formula, used, count, sink);
  }

  /** Why a text found nothing. */
  static String nothingFound(Index index, String text) throws IOException {
    return "nothing in the index matches "
        + Words.quote(text)
        + (index.hasTerms(text) ? "." : ": it has only stop words and punctuation.");
  }
}
