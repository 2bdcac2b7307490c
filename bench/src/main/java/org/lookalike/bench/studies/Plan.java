package org.lookalike.bench.studies;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.lookalike.bench.engines.Engine;
import org.lookalike.bench.engines.Product;
import org.lookalike.bench.logs.Log;
import org.lookalike.bench.logs.LogStore;
import org.lookalike.bench.measure.Runner;
import org.lookalike.bench.measure.Trial;
import org.lookalike.bench.results.Setup;

/** What a study is asked to run, and what it runs it with. */
public record Plan(
    Product product,
    List<Engine> engines,
    LogStore logs,
    Optional<Log> ownLog,
    List<Long> visits,
    long sparkUpTo,
    String site,
    Optional<String> user,
    int count,
    int runs,
    Runner runner) {
  static final long STANDARD_VISITS = 40_000_000;
  private static final int SMALL_HEAP_GIB = 1;

  static int allCores() {
    return Runtime.getRuntime().availableProcessors();
  }

  long visitsOr(long usual) {
    return visits.isEmpty() ? usual : visits.get(0);
  }

  Product smallProduct() {
    return new Product(product.home(), SMALL_HEAP_GIB);
  }

  /** The log of a study that has only one, already in the page cache. */
  Log log() throws IOException {
    Log log = ownLog.isPresent() ? ownLog.get() : logs.generated(visitsOr(STANDARD_VISITS));
    log.warm();
    return log;
  }

  Trial fullRun(Engine engine, Log log, int cores) throws IOException {
    return new Trial(
        engine.setup(Setup.FULL_RUN, log, cores),
        engine.audience(log, site, count).onCores(cores),
        question("pearson", log));
  }

  Trial.Question question(String method, Log log) {
    return new Trial.Question(method, site, log.visits());
  }
}
