package org.lookalike.search.query;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.lookalike.base.Console;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Scores;
import org.lookalike.base.Words;
import org.lookalike.search.index.Analysis;
import org.lookalike.search.index.Dictionary;
import org.lookalike.search.index.DocumentStore;
import org.lookalike.search.index.Hit;
import org.lookalike.search.index.IndexFacts;
import org.lookalike.search.index.Language;
import org.lookalike.search.index.Postings;
import org.lookalike.store.Stored;

/** A stored index, open for queries. It runs no job, and reads only what a query needs. */
public final class Index implements Closeable {

  /** How many different terms a query may have; each holds a chunk of postings. */
  private static final int MOST_TERMS = 2000;

  /**
   * One field of one document that has a term.
   *
   * @param value by {@link Formula#TFIDF} and before the field's weight, rounded as a score
   */
  public record Posting(String term, String id, String field, int frequency, long value) {}

  /** Takes postings in the order of the catalogue. */
  public interface PostingSink {
    void accept(Posting posting) throws IOException;
  }

  private final long documentCount;
  private final List<String> fields = new ArrayList<>();
  private final double meanLength;
  private final Analysis analysis;
  private final Dictionary dictionary;
  private final DocumentStore documents;

  public Index(Configuration conf, Console console, Path directory) throws IOException {
    Stored stored = Stored.open(conf, directory, IndexFacts.FORMAT);
    documentCount = stored.number(IndexFacts.DOCUMENTS);
    meanLength = stored.number(IndexFacts.LENGTH) / (double) documentCount;
    for (int field = 0; field < stored.number(IndexFacts.FIELDS); field++) {
      fields.add(stored.fact(IndexFacts.FIELD_NAME + field));
    }
    Language language = Language.named(stored.fact(IndexFacts.LANGUAGE));
    if (language == null) {
      throw new LookalikeException(
          "this release lacks the index's language "
              + Words.quote(stored.fact(IndexFacts.LANGUAGE))
              + ". Use a newer Lookalike.");
    }
    analysis = new Analysis(language);
    if (!analysis.describe().equals(stored.fact(IndexFacts.ANALYSER))) {
      console.warn(
          "the index was made by "
              + stored.fact(IndexFacts.ANALYSER)
              + ", and is searched by "
              + analysis.describe()
              + ". Some words may be missed until you run 'index' again.");
    }
    dictionary = new Dictionary(stored, fields.size());
    documents = new DocumentStore(stored);
  }

  /** The indexed fields, in the order of their weights. */
  public List<String> fields() {
    return List.copyOf(fields);
  }

  /** Whether the text has any word that is not a stop word. */
  public boolean hasTerms(String text) throws IOException {
    return !analysis.terms(text).isEmpty();
  }

  /** Passes on the best {@code count} documents for a text, and returns how many there were. */
  public long search(String text, Formula formula, List<Double> weights, long count, Hit.Sink sink)
      throws IOException {
    // Sorted, so that the order of the words cannot change a rounding.
    SortedMap<String, Integer> repeats = new TreeMap<>();
    analysis.terms(text).forEach(term -> repeats.merge(term, 1, Integer::sum));
    if (repeats.size() > MOST_TERMS) {
      throw new LookalikeException(
          "the limit for a query is "
              + Words.count(MOST_TERMS, "different term")
              + ". Shorten it.");
    }
    long found = 0;
    Hit last = null;
    for (int wanted = 0, got = 0; got == wanted && found < count; found += got) {
      QueryScorer scorer = new QueryScorer(formula, weights, meanLength, documentCount);
      for (Map.Entry<String, Integer> term : repeats.entrySet()) {
        Postings postings = dictionary.find(term.getKey());
        if (postings != null) {
          scorer.add(postings, term.getValue());
        }
      }
      wanted = (int) Math.min(TopHits.PAGE, count - found);
      List<Hit> page = scorer.run(new TopHits(documents, wanted, last));
      for (Hit hit : page) {
        sink.accept(hit);
        last = hit;
      }
      got = page.size();
    }
    return found;
  }

  /** Passes on the first {@code count} postings of each term of a text, and returns how many. */
  public long postings(String text, long count, PostingSink sink) throws IOException {
    long found = 0;
    for (String term : new LinkedHashSet<>(analysis.terms(text))) {
      Postings postings = dictionary.find(term);
      for (long n = 0; postings != null && postings.document() != Postings.END && n < count; n++) {
        double value =
            Formula.TFIDF.rarity(documentCount, postings.documents())
                * Formula.TFIDF.inField(postings.frequency());
        String id = documents.get(postings.document(), 0, 0).id();
        String field = fields.get(postings.field());
        sink.accept(new Posting(term, id, field, postings.frequency(), Scores.round(value)));
        postings.advance();
        found++;
      }
    }
    return found;
  }

  @Override
  public void close() throws IOException {
    try (documents;
        dictionary) {
      analysis.close();
    }
  }
}
