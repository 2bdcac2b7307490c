package org.lookalike.ratings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lookalike.Run;
import org.lookalike.SampleLog;

class RateCommandTest {
  private static final SampleLog LOG = SampleLog.of(1, 3000);
  private static final List<String> AUDIENCE =
      List.of("--target-site=s1", "--users-count=all", "--format=tsv");

  @TempDir Path dir;

  @Test
  void addingADayEqualsReadingEverything() throws IOException {
    List<String> hours =
        IntStream.range(0, 3000).mapToObj(i -> LOG.lines().get(i) + "\t0." + (1 + i % 97)).toList();
    Path first = new SampleLog(hours.subList(0, 1700)).writeTo(dir.resolve("logs/1.tsv"));
    Path second = new SampleLog(hours.subList(1700, 3000)).writeTo(dir.resolve("logs/2.tsv"));

    Run.ok("rate", "--input", first, "--count-column=3", "--output", dir.resolve("old"));
    Run merge =
        Run.ok(
            "rate",
            "--input",
            second,
            "--count-column=3",
            "--ratings",
            dir.resolve("old"),
            "--output",
            dir.resolve("new"));

    assertThat(merge.err()).contains("Rows: 1,300 read", "Rows in all: 3,000 read");
    assertThat(Run.ok("--ratings", dir.resolve("new"), AUDIENCE).out())
        .isEqualTo(Run.ok("--input", dir.resolve("logs"), "--count-column=3", AUDIENCE).out());
  }

  @Test
  void refusesALogThatIsAlreadyCountedHoweverItIsDisguised() throws IOException {
    Path log = LOG.writeTo(dir.resolve("day.tsv"));
    Run.ok("rate", "--input", log, "--output", dir.resolve("old"));
    List<Object> merge =
        List.of("rate", "--ratings", dir.resolve("old"), "--output", dir.resolve("new"), "--input");
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(dir.resolve("rotated.gz")))) {
      Files.copy(log, out);
    }

    assertThat(Run.fails(1, merge, log)).contains("day.tsv is already in the stored ratings");
    assertThat(Run.fails(1, merge, dir.resolve("rotated.gz")))
        .contains("rotated.gz is already", "day.tsv");
    Files.writeString(log, "u1\ts1\n", StandardOpenOption.APPEND);
    assertThat(Run.fails(1, merge, log)).contains("counted twice");
    assertThat(Run.fails(1, merge, Files.copy(log, dir.resolve("day.tsv.1"))))
        .contains("counted twice");
    assertThat(Run.fails(1, merge, log, "--rating-column=3")).contains("holds visit counts");
    assertThat(Run.ok(merge, log, "--allow-repeats").err()).contains("Rows in all: 6,001 read");
  }

  @Test
  void combinesManySmallFilesIntoOneSplit() throws IOException {
    for (int i = 0; i < 200; i++) {
      LOG.slice(15 * i, 15 * i + 15).writeTo(dir.resolve("logs/" + i % 7 + "/part-" + i));
    }

    Run run =
        Run.ok(
            "--input",
            dir.resolve("logs/*"),
            "--input",
            dir.resolve("logs/3"),
            "--metrics",
            dir.resolve("m.json"),
            AUDIENCE);

    assertThat(run.out())
        .isEqualTo(Run.ok("--input", LOG.writeTo(dir.resolve("one.tsv")), AUDIENCE).out());
    assertThat(dir.resolve("m.json"))
        .content()
        .startsWith("{\"version\":1,")
        .containsPattern("\"ratings\"[^}]*\"maps\":1,");
  }

  @Test
  void aQuotedFieldAcrossASplitIsReadAgainInOnePiece() throws IOException {
    List<String> lines = new ArrayList<>(List.of("user\tsite\tnote"));
    lines.addAll(LOG.lines());
    lines.set(2000, lines.get(2000) + "\t\"" + "intruder\ts2\t\n".repeat(1000) + "\"");
    Path quoted = new SampleLog(lines).writeTo(dir.resolve("quoted.tsv"));

    Run run =
        Run.ok(
            "-Dmapreduce.input.fileinputformat.split.maxsize=10000", "--input", quoted, AUDIENCE);

    assertThat(run.err()).contains("in one piece", "Rows: 3,000 read = 3,000 used");
    assertThat(run.out())
        .isEqualTo(Run.ok("--input", LOG.writeTo(dir.resolve("one.tsv")), AUDIENCE).out());
  }

  @Test
  void malformedRowsAreShownAndLimited() throws IOException {
    List<String> lines = new ArrayList<>(LOG.lines().subList(0, 98));
    lines.addAll(10, List.of("junk", "a\tb\tc"));
    List<Object> rate =
        List.of(
            "rate",
            "--input",
            new SampleLog(lines).writeTo(dir.resolve("log.tsv")),
            "--output",
            dir.resolve("out"));

    assertThat(Run.fails(1, rate))
        .contains(
            "log.tsv, line 11: 1 field where 2 are expected: 'junk'", "2 of 100", "--max-bad-rows");
    assertThat(dir.resolve("out")).doesNotExist();
    assertThat(Run.ok(rate, "--max-bad-rows=2%").err())
        .contains("100 read = 98 used + 2 left out (2 malformed)");
  }

  @Test
  void aTasksErrorReachesTheUser() throws IOException {
    Path log = LOG.writeTo(dir.resolve("log.tsv"));

    assertThat(Run.fails(1, "-Dlookalike.max.user.sites=12", "--input", log, AUDIENCE))
        .containsPattern("user 'u\\d+' is above the limit of 12 distinct sites");
  }
}
