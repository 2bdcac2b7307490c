package org.lookalike.bench.peers;

import org.apache.spark.SparkConf;

/** The settings that both Spark peers share. */
final class LocalSpark {
  private LocalSpark() {}

  static SparkConf settings(String name) {
    return new SparkConf()
        .setAppName(name)
        .setMaster("local[*]")
        .set("spark.ui.enabled", "false")
        .set("spark.driver.host", "127.0.0.1")
        .set("spark.driver.bindAddress", "127.0.0.1")
        .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .set("spark.kryo.referenceTracking", "false")
        // There is no network for compression to spare.
        .set("spark.shuffle.compress", "false")
        .set("spark.kryoserializer.buffer.max", "512m");
  }
}
