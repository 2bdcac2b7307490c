package org.lookalike.cli;

import java.util.List;
import java.util.StringJoiner;

/** The values of --format. */
enum OutputFormat {
  TEXT,
  TSV,
  CSV,
  JSON;

  static final Flag FLAG =
      Flag.of("format", "text|tsv|csv|json", "how results are printed (default text)");

  static OutputFormat of(Arguments arguments) {
    return arguments.choice(FLAG, TEXT);
  }

  /** Users' text as a CSV field. An apostrophe keeps a spreadsheet from running it as a formula. */
  static String csvText(String text) {
    String safe = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    // A spreadsheet set for semicolons would cut there, and what follows could be a formula.
    boolean plain = safe.chars().noneMatch(c -> ",;\t\"\r\n".indexOf(c) >= 0);
    return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }

  /** An object from names that need no escaping and values that are JSON already. */
  static String jsonObject(List<String> names, List<String> values) {
    StringJoiner object = new StringJoiner(",", "{", "}");
    for (int i = 0; i < names.size(); i++) {
      object.add('"' + names.get(i) + "\":" + values.get(i));
    }
    return object.toString();
  }
}
