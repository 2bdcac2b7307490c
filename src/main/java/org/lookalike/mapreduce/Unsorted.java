package org.lookalike.mapreduce;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.lookalike.mapreduce.local.LocalRunner;
import org.lookalike.mapreduce.local.LocalShuffle;
import org.lookalike.mapreduce.local.UnsortedCollector;

/** When a shuffle of buckets within one process may use {@link UnsortedCollector}, and not sort. */
final class Unsorted {
  private static final long LITTLE_BYTES = 128L << 20;
  private static final long CACHED_BY_ANY_NODE = 1L << 30;

  private Unsorted() {}

  static boolean suits(Configuration conf, long inputBytes, long shuffleBytes) {
    return !conf.getBoolean(Keys.ALWAYS_SORT, false)
        && UnsortedCollector.isAllowed(conf)
        && !Tuning.isChosen(conf, MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR)
        && !Tuning.isChosen(conf, MRConfig.SHUFFLE_CONSUMER_PLUGIN)
        && fitsPageCache(conf, inputBytes, shuffleBytes);
  }

  /**
   * Packets are read in no order, which only memory does quickly. The input passes through it too.
   */
  private static boolean fitsPageCache(Configuration conf, long inputBytes, long shuffleBytes) {
    return LocalRunner.isUsed(conf)
        ? shuffleBytes <= LITTLE_BYTES || inputBytes + shuffleBytes <= machineBytes() / 2
        : shuffleBytes <= CACHED_BY_ANY_NODE;
  }

  static void use(Configuration conf) {
    conf.set(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR, UnsortedCollector.LIST);
    conf.set(MRConfig.SHUFFLE_CONSUMER_PLUGIN, LocalShuffle.class.getName());
  }

  private static long machineBytes() {
    return ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean machine
        ? machine.getTotalMemorySize()
        : 0;
  }
}
