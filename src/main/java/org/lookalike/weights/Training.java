package org.lookalike.weights;

import org.lookalike.chain.Chain;
import org.lookalike.chain.Fingerprint;
import org.lookalike.ratings.Ratings;

/**
 * What a model is fitted to.
 *
 * @param skipUnknown whether targets that nobody visited are only warned of, while others remain
 */
public record Training(
    Chain chain,
    Ratings ratings,
    Subjects subjects,
    Model.Parameters parameters,
    boolean skipUnknown) {
  Fingerprint fingerprint() {
    return subjects.addTo(new Fingerprint().add(ratings.stored()).add("skip " + skipUnknown));
  }

  /** A stage's name, which tells the hold-out test's stages from the audience's. */
  String stageName(String name) {
    return subjects.isHeldOut() ? "held-out-" + name : name;
  }
}
