package org.lookalike.cli;

import java.util.ArrayList;
import java.util.List;

/**
 * A long option.
 *
 * @param value what its value is called in the help, or empty for a switch
 */
record Flag(String name, String value, boolean repeatable, String help) {
  static Flag of(String name, String value, String help) {
    return new Flag(name, value, false, help);
  }

  static Flag repeatable(String name, String value, String help) {
    return new Flag(name, value, true, help);
  }

  static Flag toggle(String name, String help) {
    return new Flag(name, "", false, help);
  }

  @SafeVarargs
  static List<Flag> join(List<Flag>... groups) {
    List<Flag> flags = new ArrayList<>();
    for (List<Flag> group : groups) {
      flags.addAll(group);
    }
    return flags;
  }

  boolean takesValue() {
    return !value.isEmpty();
  }

  /** A value in brackets may be left out. */
  boolean needsValue() {
    return takesValue() && !value.startsWith("[");
  }

  @Override
  public String toString() {
    return "--" + name;
  }
}
