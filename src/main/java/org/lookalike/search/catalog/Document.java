package org.lookalike.search.catalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a catalogue.
 *
 * @param texts for each of {@link Schema#names}, its text, or null if the entry lacks it
 * @param line where it begins, counted from the top of its slice
 */
public record Document(
    String id, String title, String docno, List<@Nullable String> texts, long line) {
  /** Roughly its characters. */
  int size() {
    int size = 0;
    for (String text : texts) {
      size += text == null ? 0 : text.length();
    }
    return size;
  }
}
