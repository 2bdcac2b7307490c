package org.lookalike.flags;

import java.util.ArrayList;
import java.util.List;

/**
 * A long option.
 *
 * @param value what its value is called in the help, or empty for a switch
 */
public record Flag(String name, String value, boolean repeatable, String help) {
  public static Flag of(String name, String value, String help) {
    return new Flag(name, value, false, help);
  }

  public static Flag repeatable(String name, String value, String help) {
    return new Flag(name, value, true, help);
  }

  public static Flag toggle(String name, String help) {
    return new Flag(name, "", false, help);
  }

  @SafeVarargs
  public static List<Flag> join(List<Flag>... groups) {
    List<Flag> flags = new ArrayList<>();
    for (List<Flag> group : groups) {
      flags.addAll(group);
    }
    return flags;
  }

  public boolean takesValue() {
    return !value.isEmpty();
  }

  /** A value in brackets may be left out. */
  public boolean needsValue() {
    return takesValue() && !value.startsWith("[");
  }

  @Override
  public String toString() {
    return "--" + name;
  }
}
