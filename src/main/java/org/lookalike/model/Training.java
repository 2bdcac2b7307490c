package org.lookalike.model;

import org.lookalike.ratings.Ratings;
import org.lookalike.store.Chain;
import org.lookalike.store.Fingerprint;

/**
 * What a model is fitted to.
 *
 * @param skipUnknown whether targets that nobody visited are only warned of, while others remain
 */
public record Training(Chain chain, Ratings ratings, Subjects subjects, boolean skipUnknown) {

  public Fingerprint fingerprint() {
    return subjects.addTo(new Fingerprint().add(ratings.stored()).add("skip " + skipUnknown));
  }

  /** A stage's name, which tells the hold-out test's stages from the audience's. */
  public String stageName(String name) {
    return subjects.isHeldOut() ? "held-out-" + name : name;
  }
}
