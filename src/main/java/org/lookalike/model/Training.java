package org.lookalike.model;

import org.lookalike.ratings.Ratings;
import org.lookalike.store.Chain;
import org.lookalike.store.Fingerprint;

/**
 * What a model is fitted to.
 *
 * @param skipUnknown whether targets that nobody visited are only warned of, while others remain
 * @param stagePrefix what tells a test's stages from the audience's
 */
public record Training(
    Chain chain, Ratings ratings, Subjects subjects, boolean skipUnknown, String stagePrefix) {
  public Training(Chain chain, Ratings ratings, Subjects subjects, boolean skipUnknown) {
    this(chain, ratings, subjects, skipUnknown, subjects.isHeldOut() ? "held-out-" : "");
  }

  public Fingerprint fingerprint() {
    return subjects.addTo(new Fingerprint().add(ratings.stored()).add("skip " + skipUnknown));
  }

  public String stageName(String name) {
    return stagePrefix + name;
  }
}
