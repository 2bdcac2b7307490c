package org.lookalike.search.query;

import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.TopK;
import org.lookalike.search.index.DocumentStore;
import org.lookalike.search.index.Hit;

/**
 * Keeps one page of a ranking. Ties go by id, which costs a read, so candidates wait and only those
 * that are still good enough are looked up.
 */
public final class TopHits {
  /** A longer ranking is made in several passes, each taking up after the last. */
  public static final int PAGE = 50_000;

  private record Candidate(long document, long score, int terms) {}

  private final DocumentStore documents;
  private final int count;
  private final @Nullable Hit after;
  private final LongHeapPriorityQueue bestScores = new LongHeapPriorityQueue();
  private final List<Candidate> waiting = new ArrayList<>();
  private final TopK<Hit> best;

  /** Keeps the first {@code count} hits that rank below {@code after}. */
  TopHits(DocumentStore documents, int count, @Nullable Hit after) {
    this.documents = documents;
    this.count = count;
    this.after = after;
    best = new TopK<>(count, Hit::compare);
  }

  void offer(long document, long score, int terms) throws IOException {
    if (isTooLow(score) || (after != null && score > after.score())) {
      return;
    }
    // One that ties with the last page may have been on it, and so must not raise the bar.
    if (after == null || score < after.score()) {
      bestScores.enqueue(score);
      if (bestScores.size() > count) {
        bestScores.dequeueLong();
      }
    }
    waiting.add(new Candidate(document, score, terms));
    if (waiting.size() == 4 * PAGE) {
      lookUp();
    }
  }

  List<Hit> finish() throws IOException {
    lookUp();
    return best.sorted();
  }

  private boolean isTooLow(long score) {
    return bestScores.size() == count && score < bestScores.firstLong();
  }

  private void lookUp() throws IOException {
    for (Candidate candidate : waiting) {
      if (!isTooLow(candidate.score())) {
        Hit hit = documents.get(candidate.document(), candidate.score(), candidate.terms());
        if (after == null || Hit.compare(hit, after) > 0) {
          best.offer(hit);
        }
      }
    }
    waiting.clear();
  }
}
