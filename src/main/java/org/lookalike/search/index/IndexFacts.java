package org.lookalike.search.index;

import org.lookalike.search.catalog.Schema;
import org.lookalike.store.Stage;
import org.lookalike.store.StoredFormat;

/** An index's manifest. */
public final class IndexFacts {
  public static final StoredFormat FORMAT = new StoredFormat("index", 1);

  public static final String DOCUMENTS = "documents";
  private static final String TERMS = "terms";
  public static final String LANGUAGE = "language";
  public static final String ANALYSER = "analyser";
  public static final String FIELDS = "fields";
  public static final String FIELD_NAME = "field.";
  public static final String LENGTH = "length";

  private IndexFacts() {}

  /** Puts what a search needs to know in the manifest of a new index. */
  static void describe(Stage stage, Schema schema, Language language, Findings findings) {
    stage.fact(DOCUMENTS, findings.totals.documents());
    stage.fact(TERMS, findings.terms);
    stage.fact(LENGTH, findings.totals.length());
    stage.fact(LANGUAGE, language.label());
    try (Analysis used = new Analysis(language)) {
      stage.fact(ANALYSER, used.describe());
    }
    stage.fact(FIELDS, schema.fields().size());
    for (int field = 0; field < schema.fields().size(); field++) {
      stage.fact(FIELD_NAME + field, schema.fields().get(field));
    }
  }
}
