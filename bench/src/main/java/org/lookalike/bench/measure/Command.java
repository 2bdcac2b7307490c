package org.lookalike.bench.measure;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A program with its arguments and the variables added to its environment. No shell reads it. */
public record Command(List<String> words, Map<String, String> environment) {
  public Command with(String... more) {
    return with(List.of(more));
  }

  public Command with(List<String> more) {
    return new Command(Stream.concat(words.stream(), more.stream()).toList(), environment);
  }

  /** Holds every thread to these cores, the collector's and the compiler's too. */
  public Command onCores(int cores) throws IOException {
    if (cores == Runtime.getRuntime().availableProcessors()) {
      return this;
    }
    return new Command(List.of("taskset", "--cpu-list", Host.firstCores(cores)), environment)
        .with(words);
  }
}
