package org.lookalike.weights;

import java.util.List;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;

/** The list of models. */
public final class Models {
  /** The first is the default. A new model is one class and an entry here. */
  public static final List<Model> ALL = List.of(new Pearson(), new Ridge());

  private Models() {}

  /** The model that stored weights name. */
  static Model named(String name) {
    for (Model model : ALL) {
      if (model.name().equals(name)) {
        return model;
      }
    }
    throw new LookalikeException(
        "this release has no model " + Words.quote(name) + ". Use a newer Lookalike.");
  }
}
