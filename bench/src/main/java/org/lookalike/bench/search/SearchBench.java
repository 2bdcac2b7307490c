package org.lookalike.bench.search;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lookalike.bench.measure.Command;
import org.lookalike.bench.measure.Host;
import org.lookalike.bench.measure.Runner;
import org.lookalike.bench.results.Sample;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Prints ranking quality and whole-process times beside Lucene's, and fails on a missed target. */
@CommandLine.Command(
    name = "bench-search",
    description = "Measures index and search beside Lucene.")
public final class SearchBench implements Callable<Integer> {
  private static final String QUERY = "diastolic pneumatic compression boot";
  private static final String COMMON_WORDS = "patients study results treatment effect";
  private static final double LEAST_SHARE_OF_PRECISION = 0.98;

  /** The JVM's default, the product's later optimising compiler, and none. */
  private static final List<List<String>> COMPILER_SETTINGS =
      List.of(
          List.of(),
          List.of(
              "-XX:Tier4InvocationThreshold=100000",
              "-XX:Tier4MinInvocationThreshold=12000",
              "-XX:Tier4CompileThreshold=300000",
              "-XX:Tier4BackEdgeThreshold=400000"),
          List.of("-XX:TieredStopAtLevel=1"));

  private static final Pattern TOPIC =
      Pattern.compile("(?s)<num> Number:(.*?)<title>(.*?)<desc> Description:(.*?)</top>");

  @Option(names = "--articles", required = true, description = "a directory of OHSUMED as JSON")
  private Path articles = Path.of("");

  @Option(names = "--topics", description = "OHSUMED's topics, to measure the rankings")
  private @Nullable Path topics;

  @Option(names = "--qrels", description = "their judgments")
  private @Nullable Path qrels;

  @Option(names = "--repeat-to", description = "time the articles repeated to this many instead")
  private int repeatTo;

  @Option(names = "--runs", description = "timed runs of each, after one that is not (default 5)")
  private int runs = 5;

  @Option(names = "--heap", description = "for both (default 1g)")
  private String heap = "1g";

  @Option(names = "--help", usageHelp = true, description = "show this help")
  boolean help;

  private final Path home = Path.of(System.getProperty("lookalike.home", "."));
  private Runner runner = new Runner(home);
  private boolean missed;

  public static void main(String[] args) {
    System.exit(new CommandLine(new SearchBench()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if ((topics == null) != (qrels == null) || (topics != null && repeatTo > 0) || runs < 1) {
      System.err.println("Give --topics with --qrels and without --repeat-to, and --runs from 1.");
      return 2;
    }
    runner = new Runner(Files.createTempDirectory("bench-search"));
    try {
      System.out.println(Host.describe() + ", heap " + heap + ", median of " + runs + "\n");
      Path input = articles.toAbsolutePath();
      if (repeatTo > 0) {
        input = runner.scratch().resolve("repeated");
        Articles.repeat(articles, input, repeatTo);
      }
      measureTimes(input.toString());
      if (topics != null && qrels != null) {
        measureRankings(input.toString(), topics, Judgments.parse(Files.readAllLines(qrels)));
      }
    } finally {
      try (Stream<Path> files = Files.walk(runner.scratch())) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
    return missed ? 1 : 0;
  }

  private void measureTimes(String input) throws IOException, InterruptedException {
    System.out.println("| Seconds (range), peak memory | Lookalike | Lucene |\n|---|---|---|");
    double ratio =
        race(
            "index",
            product().with("index", "--input", input, "--output", "ours", "--overwrite"),
            "index",
            "apart",
            input,
            "apart");
    for (String text : List.of(QUERY, COMMON_WORDS)) {
      Files.writeString(runner.scratch().resolve("query"), "1\t" + text + "\n");
      Command search = product().with("search", "--index", "ours", "--ranking", "bm25");
      race(text, search.with("--query", text), "search", "apart", "apart", "query", "10");
    }
    System.out.println();
    check("Indexing time over Lucene's, at most 1", ratio, ratio <= 1);
  }

  /** Runs the two in turn, and returns the ratio of their median times. */
  private double race(String name, Command ours, String... peerWords)
      throws IOException, InterruptedException {
    runner.run(ours);
    Command lucene = fastestLucene(peerWords);
    List<Sample> product = new ArrayList<>();
    List<Sample> peer = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      product.add(runner.run(ours));
      peer.add(runner.run(lucene));
    }
    product.sort(Comparator.comparingDouble(Sample::wallSeconds));
    peer.sort(Comparator.comparingDouble(Sample::wallSeconds));
    System.out.println("| " + name + " | " + describe(product) + " | " + describe(peer) + " |");
    return median(product) / median(peer);
  }

  /** Lucene gets a class-data archive too, and whichever compiler setting suits this work. */
  private Command fastestLucene(String... words) throws IOException, InterruptedException {
    runner.run(lucene(List.of("-XX:ArchiveClassesAtExit=lucene.jsa")).with(words));
    TreeMap<Double, Command> bySeconds = new TreeMap<>();
    for (List<String> setting : COMPILER_SETTINGS) {
      List<String> options = new ArrayList<>(setting);
      options.add("-XX:SharedArchiveFile=lucene.jsa");
      Command command = lucene(options).with(words);
      bySeconds.put(runner.run(command).wallSeconds(), command);
    }
    return bySeconds.firstEntry().getValue();
  }

  private static double median(List<Sample> sorted) {
    int size = sorted.size();
    return (sorted.get((size - 1) / 2).wallSeconds() + sorted.get(size / 2).wallSeconds()) / 2;
  }

  private static String describe(List<Sample> sorted) {
    return String.format(
        Locale.ROOT,
        "%.2f (%.2f to %.2f), %d MiB",
        median(sorted),
        sorted.get(0).wallSeconds(),
        sorted.get(sorted.size() - 1).wallSeconds(),
        sorted.stream().mapToLong(Sample::peakMemoryBytes).max().orElse(0) >> 20);
  }

  private void measureRankings(String input, Path topicFile, Judgments judgments)
      throws IOException, InterruptedException {
    List<String> lines = new ArrayList<>();
    for (Matcher topic = TOPIC.matcher(Files.readString(topicFile)); topic.find(); ) {
      String text = (topic.group(2) + " " + topic.group(3)).replaceAll("\\s+", " ");
      lines.add(topic.group(1).strip() + "\t" + text);
    }
    Files.write(runner.scratch().resolve("queries"), lines);
    Command search =
        product()
            .with("search", "--index", "ours", "--queries", topicFile.toAbsolutePath().toString());
    System.out.println("\n| Ranking | Mean average precision |\n|---|---|");
    precision("Lookalike tfidf", search, judgments);
    precision(
        "Lookalike tfidf, weights 0.1,0.5,0.4", search.with("--weights", "0.1,0.5,0.4"), judgments);
    Command bm25 = search.with("--ranking", "bm25");
    double ours = precision("Lookalike bm25", bm25, judgments);
    precision(
        "Lookalike bm25, weights 0.1,0.5,0.4", bm25.with("--weights", "0.1,0.5,0.4"), judgments);
    double best = 0;
    for (String layout : List.of("apart", "joined")) {
      runner.run(lucene(List.of()).with("index", layout, input, layout));
      Command peer = lucene(List.of()).with("search", layout, layout, "queries", "1000");
      best = Math.max(best, precision("Lucene BM25, fields " + layout, peer, judgments));
    }
    System.out.println();
    check(
        "bm25 over Lucene's better, at least 0.98",
        ours / best,
        ours / best >= LEAST_SHARE_OF_PRECISION);
  }

  private double precision(String name, Command search, Judgments judgments)
      throws IOException, InterruptedException {
    runner.run(search);
    double precision = judgments.meanAveragePrecision(Files.readAllLines(runner.output()));
    System.out.printf(Locale.ROOT, "| %s | %.4f |%n", name, precision);
    return precision;
  }

  private void check(String target, double figure, boolean met) {
    System.out.printf(Locale.ROOT, "%s: %.3f, %s%n", target, figure, met ? "met" : "MISSED");
    missed |= !met;
  }

  private Command product() {
    return new Command(
        List.of(home.resolve("bin/lookalike").toString()), Map.of("LOOKALIKE_HEAP", heap));
  }

  /** With only the jars that it needs, and the product's collector and page size. */
  private Command lucene(List<String> options) {
    String jars =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(
                jar -> jar.matches(".*/(lookalike-bench|lucene-[^/]*|jackson-core-2[^/]*)\\.jar"))
            .collect(Collectors.joining(File.pathSeparator));
    return new Command(List.of(System.getProperty("java.home") + "/bin/java"), Map.of())
        .with("-XX:+UseParallelGC", "-XX:-UsePerfData", "-XX:+UseTransparentHugePages")
        .with("-Xlog:disable", "-Xmx" + heap)
        .with(options)
        .with("-cp", jars, LucenePeer.class.getName());
  }
}
