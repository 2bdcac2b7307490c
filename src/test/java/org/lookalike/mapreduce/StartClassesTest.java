package org.lookalike.mapreduce;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StartClassesTest {
  @ParameterizedTest
  @EnumSource
  void theListStillNamesThisHadoopsClasses(StartClasses list) {
    assertThat(list.loadAll()).as("run cluster/list-classes").isGreaterThan(3000);
  }
}
