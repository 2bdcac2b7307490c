package org.lookalike.input.detect;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Console;

/** Warns of readings that may be wrong: once for each kind, however many files show it. */
final class Doubts {
  private final Console console;
  private final Set<String> kinds = new HashSet<>();

  Doubts(Console console) {
    this.console = console;
  }

  void add(String kind, @Nullable String warning) {
    if (warning != null && kinds.add(kind)) {
      console.warn(warning);
    }
  }

  boolean has(String kind) {
    return kinds.contains(kind);
  }
}
