package org.lookalike.cli;

import java.util.List;
import org.lookalike.flags.Arguments;
import org.lookalike.input.log.LogOptions;

/** Lets tests of reading give flags as a user types them. */
public final class TypedFlags {
  private TypedFlags() {}

  public static LogOptions logOptions(String... words) {
    return LogFlags.options(Arguments.parse(LogFlags.FLAGS, List.of(words)));
  }
}
