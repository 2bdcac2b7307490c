package org.lookalike.mapreduce;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.CryptoUtils;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.lookalike.mapreduce.local.ChainCollector;
import org.lookalike.mapreduce.local.LocalRunner;
import org.lookalike.mapreduce.local.LocalShuffle;

/** When a shuffle of buckets within one process may use {@link ChainCollector}, and not sort. */
final class Chains {
  /** Each reducer has every map output open. */
  static final int MOST_MAPS = 256;

  private static final long ALWAYS_CACHED_BYTES = 1L << 30;

  private Chains() {}

  static boolean suit(Configuration conf, long inputBytes, long shuffleBytes) {
    return !conf.getBoolean(Keys.ALWAYS_SORT, false)
        && !CryptoUtils.isEncryptedSpillEnabled(conf)
        && !conf.getBoolean(MRJobConfig.MAP_OUTPUT_COMPRESS, false)
        && !Tuning.isChosen(conf, MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR)
        && !Tuning.isChosen(conf, MRConfig.SHUFFLE_CONSUMER_PLUGIN)
        // Chains are read in no order, which only the page cache does quickly.
        && (shuffleBytes <= ALWAYS_CACHED_BYTES
            || (LocalRunner.isUsed(conf) && inputBytes + shuffleBytes <= machineBytes() / 2));
  }

  static void use(Configuration conf) {
    conf.set(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR, ChainCollector.LIST);
    conf.set(MRConfig.SHUFFLE_CONSUMER_PLUGIN, LocalShuffle.class.getName());
  }

  private static long machineBytes() {
    return ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean machine
        ? machine.getTotalMemorySize()
        : 0;
  }
}
