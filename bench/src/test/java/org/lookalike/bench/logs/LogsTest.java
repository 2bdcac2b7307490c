package org.lookalike.bench.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogsTest {
  @TempDir Path directory;

  @Test
  void theSeedAloneDecidesTheLog() throws IOException {
    Path first = new LogStore(directory.resolve("a"), 1).generated(1000).file();
    assertThat(new LogStore(directory.resolve("b"), 1).generated(1000).file())
        .hasSameBinaryContentAs(first);
    assertThat(
            Files.mismatch(new LogStore(directory.resolve("a"), 2).generated(1000).file(), first))
        .isNotNegative();
  }

  @Test
  void aGeneratedLogHasTheStatedShape() throws IOException {
    List<String> lines = Files.readAllLines(new LogStore(directory, 1).generated(100_000).file());
    assertThat(lines)
        .hasSize(100_000)
        .allMatch(line -> line.matches("[0-9a-f]{16}\t[1-9][0-9]{0,4}"));
    assertThat(lines.stream().map(line -> line.substring(0, 16)).distinct().count())
        .isBetween(4500L, 5000L);
    assertThat(lines.stream().distinct().count()).isBetween(25_000L, 35_000L);
    assertThat(lines.stream().filter(line -> line.endsWith("\t25")).distinct().count())
        .isBetween(75L, 150L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "a,b\n",
        "a\tb\tc\n",
        "a\t\n",
        "a \tb\n",
        "\uFEFFa\tb\n",
        "\"a\"\tb\n",
        "a\tb\n\n"
      })
  void refusesALogThatThePeersWouldMisread(String text) throws IOException {
    Path file = Files.writeString(directory.resolve("log"), text);
    assertThatThrownBy(() -> Log.ofPlainFile(file)).hasMessageContaining("The peers read only");
  }

  @Test
  void picksTargetsAsPopularAsTheGivenOne() throws IOException {
    Log log =
        Log.ofPlainFile(
            Files.writeString(
                directory.resolve("log"),
                "u\ta\n".repeat(9) + "v\tb\n".repeat(4) + "v\tc\n".repeat(3) + "w\td"));
    assertThat(log.visits()).isEqualTo(17);
    assertThat(log.busiestUser()).isEqualTo("u");
    assertThat(log.sitesAsPopularAs("c", 3)).containsExactly("c", "b", "d");
  }

  @Test
  void readsAndWritesCountsOfVisits() {
    assertThat(VisitCount.parse("40M")).isEqualTo(40_000_000);
    assertThat(VisitCount.format(VisitCount.parse("100K"))).isEqualTo("100k");
    assertThatThrownBy(() -> VisitCount.parse("0")).hasMessageContaining("such as");
  }
}
