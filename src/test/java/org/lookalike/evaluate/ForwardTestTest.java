package org.lookalike.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lookalike.DatedLog;
import org.lookalike.Run;
import org.lookalike.base.Scores;

class ForwardTestTest {
  private static final DatedLog LOG = DatedLog.of(5, 12_000, 40);
  private static final List<String> AHEAD = List.of("evaluate", "--test=ahead", "--format=tsv");

  @TempDir Path dir;

  /** The day on which each "user site" pair began. */
  private static Map<String, Integer> begun(DatedLog log) {
    Map<String, Integer> begun = new HashMap<>();
    log.lines()
        .forEach(line -> begun.merge(line.user() + " " + line.site(), line.day(), Math::min));
    return begun;
  }

  private static int cut(DatedLog log) {
    int[] days = begun(log).values().stream().mapToInt(Integer::intValue).sorted().toArray();
    return days[(days.length - 1) * 4 / 5];
  }

  private static List<String> row(Run run, String target, String model) {
    return run.rows().stream()
        .filter(row -> row.get(0).equals(target) && row.get(1).equals(model))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void theFiguresAreThoseOfAudiencesFromTheDaysBeforeTheCut() throws IOException {
    int cut = cut(LOG);
    DatedLog past = LOG.where(line -> line.day() < cut);
    List<Object> pastInput = past.writeTo(dir.resolve("past.csv"));
    Map<String, Map<String, Double>> scores =
        new HashMap<>(Map.of("most-active", new HashMap<>(), "lately-active", new HashMap<>()));
    int halfLife = cut - cut(past);
    begun(past)
        .forEach(
            (pair, day) -> {
              scores.get("most-active").merge(pair.split(" ")[0], 1.0, Double::sum);
              scores
                  .get("lately-active")
                  .merge(
                      pair.split(" ")[0], Math.pow(0.5, (cut - 1.0 - day) / halfLife), Double::sum);
            });
    for (String model : List.of("pearson", "ridge", "forecast")) {
      Map<String, Double> own = scores.computeIfAbsent(model, unused -> new HashMap<>());
      Run.ok(pastInput, "--target-site=s1", "--model", model, "--users-count=all", "--format=tsv")
          .rows()
          .forEach(row -> own.put(row.get(1), Double.valueOf(row.get(2))));
    }
    Map<String, Integer> begun = begun(LOG);
    Set<String> candidates = scores.get("ridge").keySet();
    List<String> came =
        candidates.stream().filter(user -> begun.containsKey(user + " s1")).toList();

    Run run =
        Run.ok(AHEAD, LOG.writeTo(dir.resolve("log.csv")), "--target-site=s1", "--target-site=s12");

    assertThat(run.err()).contains("the days before " + DatedLog.day(cut));
    scores.forEach(
        (model, score) -> {
          double won = 0;
          for (String newcomer : came) {
            for (String other : candidates) {
              int order =
                  Long.compare(Scores.round(score.get(newcomer)), Scores.round(score.get(other)));
              won += came.contains(other) ? 0 : (order + 1) / 2.0;
            }
          }
          List<String> row = row(run, "s1", model);
          assertThat(row.subList(2, 4)).containsExactly("" + candidates.size(), "" + came.size());
          assertThat(Double.valueOf(row.get(10)))
              .as(model)
              .isCloseTo(won / came.size() / (candidates.size() - came.size()), within(1e-8));
        });
  }

  @Test
  void forecastWinsWhereUsersComeAndGoAndTheReportSaysWhatAListCatches() throws IOException {
    Path report = dir.resolve("report.html");

    Run run = Run.ok(AHEAD, LOG.writeTo(dir.resolve("log.csv")), "--report", report);

    assertThat(run.err())
        .containsPattern("Picked \\d+ targets with 20 or more visitors before the cut");
    assertThat(Double.valueOf(row(run, "", "forecast").get(5)))
        .isGreaterThan(1.5 * Double.parseDouble(row(run, "", "ridge").get(5)))
        .isGreaterThan(Double.valueOf(row(run, "", "lately-active").get(5)));
    assertThat(report)
        .content()
        .contains(
            "Of "
                + row(run, "", "forecast").get(3)
                + " newcomers in all, a list by <strong>forecast</strong>",
            "with the top 10% of users");
  }

  @Test
  void anAudiencesReportWarnsOfAModelNoBetterThanTheBaselines() throws IOException {
    Path report = dir.resolve("report.html");

    Run run =
        Run.ok(
            LOG.writeTo(dir.resolve("log.csv")),
            IntStream.range(0, 20).mapToObj(site -> "--target-site=s" + site).toList(),
            "--report",
            report);

    assertThat(run.err()).contains("warning: pearson does no better than the baselines for 's");
    assertThat(report).content().contains("who comes next", "Warning: pearson does no better");
  }

  @Test
  void theHoldOutTestStaysTheDefaultAndIgnoresDays() throws IOException {
    List<Object> input = LOG.writeTo(dir.resolve("log.csv"));

    assertThat(Run.ok("evaluate", input, "--target-site=s1").out())
        .doesNotContain("forecast", "lately")
        .isEqualTo(Run.ok("evaluate", input, "--target-site=s1", "--time-column=none").out());
  }

  @Test
  void whatCannotBeTestedIsExplained() throws IOException {
    List<Object> input = LOG.writeTo(dir.resolve("log.csv"));

    assertThat(Run.fails(1, AHEAD, input, "--time-column=none"))
        .contains("at least two days", "undated");
    assertThat(Run.fails(1, AHEAD, input, "--cut", DatedLog.day(0)))
        .contains("leaves no visit before");
    assertThat(Run.fails(1, AHEAD, input, "--cut", DatedLog.day(40)))
        .contains("leaves no visit after");
    assertThat(Run.fails(1, AHEAD, input, "--target-site=new"))
        .contains("sees only the days before");
    assertThat(Run.fails(2, "evaluate", input, "--cut=2026-03-09")).contains("is for --test ahead");
    assertThat(Run.fails(2, AHEAD, input, "--seed-users=seeds.txt")).contains("has no dates");
  }
}
