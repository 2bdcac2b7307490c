package org.lookalike.base;

import java.io.PrintStream;

/** Everything that is not a result: notes, warnings and a progress line, on standard error. */
public final class Console {
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintStream err;
  private final boolean terminal;
  private final boolean quiet;
  private String progress = "";

  public Console(PrintStream err, boolean terminal, boolean quiet) {
    this.err = err;
    this.terminal = terminal;
    this.quiet = quiet;
  }

  public void note(String message) {
    if (!quiet) {
      line(message);
    }
  }

  public void warn(String message) {
    line("lookalike: warning: " + message);
  }

  /** Replaces the progress line, on a terminal only. An empty text removes it. */
  public synchronized void progress(String text) {
    if (terminal && !quiet && !text.equals(progress)) {
      progress = text;
      err.print(ERASE_LINE + text);
      err.flush();
    }
  }

  private synchronized void line(String message) {
    progress("");
    err.println(message);
  }
}
