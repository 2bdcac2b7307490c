package org.lookalike.cli;

import java.io.IOException;
import java.util.List;
import org.lookalike.base.UsageException;
import org.lookalike.flags.Flag;
import org.lookalike.input.lists.SideFiles;
import org.lookalike.ratings.LogInput;
import org.lookalike.ratings.RatingsSource;

/** The flags that say where the ratings come from. */
final class RatingsFlags {
  static final Flag RATINGS =
      Flag.of("ratings", "DIR", "ratings that 'rate' stored; any --input is added to them");

  static final List<Flag> FLAGS = Flag.join(List.of(LogFlags.INPUT, RATINGS), LogFlags.FLAGS);

  private final Invocation invocation;
  private final LogInput.Request logs;

  /** Checks the flags, and reads nothing yet. */
  RatingsFlags(Invocation invocation) throws IOException {
    if (!invocation.arguments().has(LogFlags.INPUT) && !invocation.arguments().has(RATINGS)) {
      throw new UsageException("--input PATH or --ratings DIR is required.");
    }
    this.invocation = invocation;
    logs = LogFlags.request(invocation);
  }

  RatingsSource source() throws IOException {
    return new RatingsSource(
        logs, invocation.arguments().has(RATINGS) ? invocation.path(RATINGS) : null);
  }

  SideFiles sideFiles() {
    return LogFlags.sideFiles(invocation, logs);
  }
}
