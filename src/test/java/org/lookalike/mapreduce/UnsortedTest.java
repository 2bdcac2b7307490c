package org.lookalike.mapreduce;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.hadoop.mapred.JobConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnsortedTest {
  private static final long GIB = 1L << 30;

  private final JobConf conf = new JobConf();

  @Test
  void aShuffleThatMemoryCannotCacheIsSorted() {
    assertThat(Unsorted.suits(conf, GIB << 20, GIB / 8)).isTrue();
    assertThat(Unsorted.suits(conf, GIB / 4, GIB / 4)).isTrue();
    assertThat(Unsorted.suits(conf, GIB << 20, GIB / 4)).isFalse();
    conf.set("mapreduce.framework.name", "yarn");
    assertThat(Unsorted.suits(conf, GIB << 20, GIB)).isTrue();
    assertThat(Unsorted.suits(conf, 0, GIB + 1)).as("a node's memory is not known").isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "lookalike.always.sort, true",
    "mapreduce.job.encrypted-intermediate-data, true",
    "mapreduce.map.output.compress, true",
    "mapreduce.job.map.output.collector.class, their.Collector",
    "mapreduce.job.reduce.shuffle.consumer.plugin.class, their.Shuffle"
  })
  void settingsThatNeedHadoopsOwnMapOutputWin(String key, String value) {
    conf.set(key, value);
    assertThat(Unsorted.suits(conf, 1, 1)).isFalse();
  }
}
