package org.lookalike.bench.engines;

import java.io.IOException;
import org.lookalike.bench.logs.Log;
import org.lookalike.bench.measure.Command;
import org.lookalike.bench.results.Setup;

/** A program that prints the pearson audience of a site as lines of site, user and score. */
public interface Engine {
  String name();

  String version() throws IOException;

  /** Its memory setting, in words. */
  String memory();

  Command audience(Log log, String site, int count) throws IOException;

  default Setup setup(String task, Log log, int cores) throws IOException {
    return new Setup(
        name(), task, version(), memory(), cores, log.description(), log.visits(), log.bytes());
  }
}
