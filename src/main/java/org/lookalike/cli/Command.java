package org.lookalike.cli;

import java.io.IOException;
import java.util.List;
import org.lookalike.flags.Flag;

/** One word of the command line. */
interface Command {
  String name();

  /** What it does, in a line. */
  String summary();

  /** The shortest useful command line after its name. */
  String synopsis();

  /** Its flags, besides {@link Invocation#FLAGS}. */
  List<Flag> flags();

  void run(Invocation invocation) throws IOException, InterruptedException;
}
