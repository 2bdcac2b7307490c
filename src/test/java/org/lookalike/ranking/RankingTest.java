package org.lookalike.ranking;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.mrunit.mapreduce.ReduceDriver;
import org.lookalike.Writables;

class RankingTest {
  @Provide
  Arbitrary<String> ids() {
    return Arbitraries.of("a", "\"", "\\", "t", "\t", "\n", "é", "\uFFFD", "😀")
        .list()
        .ofMinSize(1)
        .ofMaxSize(5)
        .map(parts -> String.join("", parts));
  }

  @Provide
  Arbitrary<RankKey> keys() {
    return Combinators.combine(
            Arbitraries.of(0, 1, 300), Arbitraries.of(-300L, -1L, 0L, 1L, 1L << 40), ids())
        .as(RankingTest::key);
  }

  @Property(seed = "41", tries = 1000)
  void keysSortAsTheirBytesDo(@ForAll("keys") RankKey one, @ForAll("keys") RankKey other)
      throws IOException {
    byte[] left = Writables.bytes(one);
    byte[] right = Writables.bytes(other);
    int raw =
        WritableComparator.get(RankKey.class).compare(left, 0, left.length, right, 0, right.length);

    assertThat(Integer.signum(raw)).isEqualTo(Integer.signum(one.compareTo(other)));
    assertThat(Writables.copy(one, other)).isEqualTo(one);
  }

  @Example
  void theOrderIsSubjectThenScoreThenUtf8() {
    assertThat(
            List.of(
                key(0, 1, "z"),
                key(0, 0, "10"),
                key(0, 0, "9"),
                key(0, 0, "\uFFFD"),
                key(0, 0, "😀"),
                key(0, -1, "a"),
                key(1, 9, "a")))
        .isSorted();
  }

  @Property(seed = "42", tries = 1000)
  void anyIdSurvivesTheShuffleAndTheOutputFile(@ForAll("ids") String id, @ForAll int score)
      throws IOException {
    List<Reason> reasons = List.of(new Reason(id, score), new Reason(id + "2", -1));
    Evidence evidence = new Evidence(3, true, reasons);
    Ranked row = new Ranked(id, id, score, 3, reasons);

    assertThat(Writables.copy(evidence, new Evidence(1, false, reasons))).isEqualTo(evidence);
    assertThat(row.line(true)).hasLineCount(1);
    assertThat(Ranked.parse(row.line(true))).isEqualTo(row);
  }

  @Example
  void ordinaryIdsAreWrittenAsTheyAre() {
    assertThat(List.of("DOMAIN\\tom", "\"quoted\"", "=1+1"))
        .allMatch(id -> Tsv.field(id).equals(id));
  }

  @Example
  void theReducerCutsEachSubjectsList() throws IOException {
    Evidence evidence = new Evidence(1, true, List.of());
    var driver = ReduceDriver.newReduceDriver(new TopNReducer());
    new Listing(2, 2, false).putIn(driver.getConfiguration());
    for (RankKey key : List.of(key(0, 9, "a"), key(0, 8, "b"), key(0, 7, "c"), key(1, 1, "d"))) {
      driver.addInput(key, List.of(evidence));
    }

    driver
        .withOutput(key(0, 9, "a"), evidence)
        .withOutput(key(0, 8, "b"), evidence)
        .withOutput(key(1, 1, "d"), evidence)
        .runTest();
  }

  private static RankKey key(int subject, long score, String id) {
    return new RankKey(subject, score, id.getBytes(UTF_8));
  }
}
