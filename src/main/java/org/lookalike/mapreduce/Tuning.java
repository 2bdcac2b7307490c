package org.lookalike.mapreduce;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.lookalike.mapreduce.local.LocalRunner;
import org.lookalike.mapreduce.local.LocalShuffle;
import org.lookalike.mapreduce.local.NoProcessTree;

/** Sizes and Hadoop settings that suit these jobs. Whatever the user or the site set wins. */
public final class Tuning {

  private static final String SPLIT_BYTES = "mapreduce.input.fileinputformat.split.maxsize";
  private static final String LOCAL_MAPS = "mapreduce.local.map.tasks.maximum";
  private static final String LOCAL_REDUCES = "mapreduce.local.reduce.tasks.maximum";
  private static final String BLOCK_WAIT = "dfs.client.block.write.locateFollowingBlock.";
  private static final long MB = 1 << 20;
  private static final long HEAP_PER_LOCAL_TASK = 400 * MB;
  private static final long SMALLEST_SPLIT = 2 * MB;
  private static final int MOST_REDUCERS = 1024;

  private Tuning() {}

  /** Sets a key, unless it has a value from anywhere but Hadoop's own defaults. */
  public static void suggest(Configuration conf, String key, Object value) {
    if (!isChosen(conf, key)) {
      conf.set(key, value.toString());
    }
  }

  static boolean isChosen(Configuration conf, String key) {
    return conf.getPropertySources(key) != null && LocalRunner.defaultsFileOf(conf, key).isEmpty();
  }

  /** Settings for every job of a run. Call it before any file system is opened. */
  public static void apply(Configuration conf) {
    // The run's own shutdown hook still needs the file systems.
    suggest(conf, "fs.automatic.close", false);
    suggest(conf, "io.file.buffer.size", 64 << 10);
    suggest(conf, MRJobConfig.IO_SORT_FACTOR, 256);
    if (!isChosen(conf, BLOCK_WAIT + "retries")
        && !isChosen(conf, BLOCK_WAIT + "initial.delay.ms")) {
      // HDFS sleeps 400 ms to close most small files. The waits double, so these last as long in
      // all.
      conf.setInt(BLOCK_WAIT + "initial.delay.ms", 5);
      conf.setInt(BLOCK_WAIT + "retries", 12);
    }
    suggest(conf, MRJobConfig.MAP_SORT_SPILL_PERCENT, 0.98);
    if (!LocalRunner.isUsed(conf)) {
      suggest(conf, "yarn.client.application-client-protocol.poll-interval-ms", 50);
      return;
    }
    long heap = Runtime.getRuntime().maxMemory();
    long cores = Runtime.getRuntime().availableProcessors();
    long fitting = Math.max(1, Math.min(cores, heap / HEAP_PER_LOCAL_TASK));
    suggest(conf, LOCAL_MAPS, fitting);
    suggest(conf, LOCAL_REDUCES, fitting);
    int tasks = Math.max(conf.getInt(LOCAL_MAPS, 1), conf.getInt(LOCAL_REDUCES, 1));
    Tasks.PER_HEAP.set(conf, tasks);
    // Each local reducer would otherwise plan to use the whole heap.
    suggest(conf, MRJobConfig.REDUCE_MEMORY_TOTAL_BYTES, Math.min(heap / tasks / 2, 512 * MB));
    suggest(conf, MRJobConfig.SHUFFLE_MERGE_PERCENT, 0.95);
    suggest(conf, MRJobConfig.REDUCE_INPUT_BUFFER_PERCENT, 1.0);
    LocalRunner.FILE_SYSTEMS.forEach((key, name) -> suggest(conf, key, name));
    suggest(conf, MRConfig.RESOURCE_CALCULATOR_PROCESS_TREE, NoProcessTree.class.getName());
    // Its default names one of YARN's.
    suggest(conf, MRJobConfig.SHUFFLE_FETCH_RETRY_ENABLED, false);
  }

  /** The size of a split: at most {@code largest}, and on one machine an even share per core. */
  static long splitBytes(Configuration conf, long inputBytes, long largest) {
    long even = largest;
    if (LocalRunner.isUsed(conf)) {
      even = Math.max(SMALLEST_SPLIT, ceil(inputBytes, inWaves(conf, ceil(inputBytes, largest))));
    }
    return Math.max(1, conf.getLongBytes(SPLIT_BYTES, even));
  }

  /** Chooses how a shuffle of about this size is merged, and returns how many reducers suit it. */
  static int planShuffle(Configuration conf, long shuffleBytes, boolean largeRecords) {
    if (!LocalRunner.isUsed(conf)) {
      return (int) Math.min(MOST_REDUCERS, Math.max(1, ceil(shuffleBytes, 512 * MB)));
    }
    // Small records are quicker to merge from memory.
    if (largeRecords) {
      suggest(conf, MRConfig.SHUFFLE_CONSUMER_PLUGIN, LocalShuffle.class.getName());
    }
    // A share that fits the reducer's buffer is never written to disk a second time.
    long share = conf.getLong(MRJobConfig.REDUCE_MEMORY_TOTAL_BYTES, 0) * 6 / 10;

    long wanted =
        inWaves(conf, largeRecords ? 1 : ceil(shuffleBytes, Math.max(SMALLEST_SPLIT, share)));
    long worthwhile = Math.min(MOST_REDUCERS, shuffleBytes / SMALLEST_SPLIT);
    return (int) Math.max(1, Math.min(wanted, worthwhile));
  }

  /** A sort buffer that holds a map task's output whole where it can, so that it spills once. */
  static long sortMegabytes(long mapOutputBytes, long largest) {
    return Math.max(1, Math.min(largest, ceil(mapOutputBytes + mapOutputBytes / 8, MB) + 1));
  }

  static long largestLocalSort(Configuration conf) {
    return Math.min(160, Tasks.heapShare(conf) / 4 / MB);
  }

  static int localMaps(Configuration conf) {
    return conf.getInt(LOCAL_MAPS, 1);
  }

  private static long inWaves(Configuration conf, long tasks) {
    int together = localMaps(conf);
    return Math.max(1, ceil(tasks, together)) * together;
  }

  private static long ceil(long amount, long unit) {
    return (amount + unit - 1) / unit;
  }
}
