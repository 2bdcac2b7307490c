package org.lookalike.cli;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.lookalike.base.Words;
import org.lookalike.flags.Flag;
import org.lookalike.ratings.Ratings;
import org.lookalike.store.Output;

/** Job 1 alone. */
final class RateCommand implements Command {
  @Override
  public String name() {
    return "rate";
  }

  @Override
  public String summary() {
    return "stage 1: store ratings from logs, or add logs to stored ratings";
  }

  @Override
  public String synopsis() {
    return "--input PATH [--ratings OLD] --output DIR";
  }

  @Override
  public List<Flag> flags() {
    return Flag.join(RatingsFlags.FLAGS, List.of(RatingsFlags.FORGET_USERS), Invocation.JOB_FLAGS);
  }

  @Override
  public void run(Invocation invocation) throws IOException, InterruptedException {
    if (!invocation.arguments().has(RatingsFlags.RATINGS)) {
      invocation.arguments().require(LogFlags.INPUT);
    }
    invocation.arguments().require(Invocation.OUTPUT);
    RatingsFlags logs = new RatingsFlags(invocation);
    Output output = Objects.requireNonNull(invocation.output());
    Ratings ratings = logs.source().load(invocation.chain(), output);
    invocation.noteWritten(
        Words.count(ratings.pairs(), "rating") + " of " + Words.count(ratings.users(), "user"),
        output);
  }
}
