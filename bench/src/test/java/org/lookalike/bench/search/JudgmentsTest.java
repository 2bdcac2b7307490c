package org.lookalike.bench.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class JudgmentsTest {
  @Test
  void missedDocumentsAndUnansweredQueriesCountAsZero() {
    Judgments judgments =
        Judgments.parse(List.of("q1\ta\t1", "q1\tb\t2", "q1 0 c 1", "q1 0 x 0", "", "q2\ta\t1"));
    List<String> run = List.of("q1 Q0 a 1 3 t", "q1 Q0 x 2 2 t", "q1 Q0 b 3 1 t", "q9 Q0 a 1 1 t");

    assertThat(judgments.meanAveragePrecision(run)).isCloseTo((1 + 2 / 3.0) / 3 / 2, within(1e-12));
  }
}
