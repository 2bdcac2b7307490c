package org.lookalike.bench.engines;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.lookalike.bench.logs.Log;
import org.lookalike.bench.measure.Command;
import org.lookalike.bench.results.Setup;

/** Lookalike, started as its users start it. */
public record Product(Path home, int heapGib) implements Engine {
  @Override
  public String name() {
    return Setup.PRODUCT;
  }

  /** Asking also has the launcher build a stale jar, so that no timed run does. */
  @Override
  public String version() throws IOException {
    Process process =
        new ProcessBuilder(command(List.of("--version")).words())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String version =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("bin/lookalike --version failed.");
    }
    return version;
  }

  @Override
  public String memory() {
    return heapGib + " GiB heap";
  }

  @Override
  public Command audience(Log log, String site, int count) {
    return command(audienceArguments(log.file().toString(), site, count));
  }

  public static List<String> audienceArguments(String input, String site, int count) {
    return List.of(
        "audience",
        "--input",
        input,
        "--target-site",
        site,
        "--users-count",
        Integer.toString(count),
        "--format",
        "tsv");
  }

  public static List<String> targets(List<String> sites) {
    return sites.stream().map(site -> "--target-site=" + site).toList();
  }

  public Command command(List<String> arguments) {
    return new Command(
            List.of(home.resolve("bin/lookalike").toString()),
            Map.of("LOOKALIKE_HEAP", heapGib + "g"))
        .with(arguments);
  }

  public Path jar() {
    return home.resolve("target/lookalike.jar");
  }
}
