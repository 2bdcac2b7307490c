package org.lookalike.mapreduce;

import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.lookalike.mapreduce.local.LocalShuffle;

/**
 * Sizes a job's containers on YARN from its data. Starting their JVMs is most of what a short job
 * costs, so a job of few tasks runs them in its application master: Hadoop's uber mode.
 *
 * @param splitBytes the largest split
 * @param shuffleBytes an estimate of all the map output
 * @param sideBytes the side data, which a task may hold whole
 */
record Containers(int maps, long inputBytes, long splitBytes, long shuffleBytes, long sideBytes) {
  private static final long MB = 1 << 20;

  /** One after another in a warm JVM, these take about as long as containers take to start. */
  private static final int FEW_MAPS = 4;

  private static final long FEW_SHUFFLE_BYTES = 1024 * MB;

  /** Such a job is over before the optimising compiler has paid for itself. */
  private static final long BRIEF_BYTES = 128 * MB;

  /** Such a job fits any container. */
  private static final long LITTLE_BYTES = 8 * MB;

  private static final int USUAL_CONTAINER = 1024;
  private static final int USUAL_MASTER = 1536;

  /** What an application master takes beyond its heap, and of its heap, in MB. */
  private static final int MASTER_OVERHEAD = 384;

  private static final int MASTER_HEAP = 64;

  /** The heap, in MB, for a task's tables, blocks and sort buffer. */
  private static final int WORKING_HEAP = 640;

  boolean areFew() {
    return maps <= FEW_MAPS && shuffleBytes <= FEW_SHUFFLE_BYTES;
  }

  private boolean isBrief() {
    return inputBytes + sideBytes <= BRIEF_BYTES && shuffleBytes <= BRIEF_BYTES;
  }

  private boolean isLittle() {
    return inputBytes + sideBytes <= LITTLE_BYTES && shuffleBytes <= 4 * LITTLE_BYTES;
  }

  /** Side data takes up to twice its size while it is read into tables. */
  private long sideHeap() {
    return 2 * sideBytes / MB;
  }

  /** Gives each task a container of its own. */
  void separate(Configuration conf) {
    long needed = (long) ((WORKING_HEAP + sideHeap()) / heapRatio(conf));
    for (JavaOptions task : List.of(JavaOptions.MAP, JavaOptions.REDUCE)) {
      // From a heap that was asked for, Hadoop works the container out itself.
      if (needed > USUAL_CONTAINER && task.heap(conf) < 0) {
        Tuning.suggest(conf, task.memoryKey, Math.min(largest(conf), (needed + 511) / 512 * 512));
      }
      tune(conf, task, isBrief());
    }
    tune(conf, JavaOptions.MASTER, maps < 1000);
    sizeSortBuffer(conf, taskHeap(conf, JavaOptions.MAP));
    if (maps < 100) {
      // Each wave of tasks waits for two of these.
      Tuning.suggest(conf, MRJobConfig.MR_AM_TO_RM_HEARTBEAT_INTERVAL_MS, 200);
    }
    // A reducer that only waits would keep a mapper out.
    Tuning.suggest(conf, MRJobConfig.COMPLETED_MAPS_FOR_REDUCE_SLOWSTART, maps < 100 ? 1.0 : 0.8);
  }

  /** Whether the application master can give the tasks all that containers would. */
  boolean fitMaster(Configuration conf) {
    String uber = MRJobConfig.JOB_UBERTASK_ENABLE;
    if (!areFew()
        || conf.getInt(MRJobConfig.NUM_REDUCES, 1) > 1
        || (Tuning.isChosen(conf, uber) && !conf.getBoolean(uber, false))) {
      return false;
    }
    int container = masterContainer(conf);
    long heap = masterHeap(conf);
    boolean fits = isLittle() || heap >= WORKING_HEAP + sideHeap();
    for (JavaOptions task : List.of(JavaOptions.MAP, JavaOptions.REDUCE)) {
      fits &= conf.getInt(task.memoryKey, -1) <= container && task.heap(conf) <= heap;
    }
    return fits;
  }

  void inMaster(Configuration conf) {
    long heap = masterHeap(conf);
    Tuning.suggest(conf, MRJobConfig.MR_AM_VMEM_MB, masterContainer(conf));
    if (!isMasterHeapChosen(conf)) {
      String others =
          Tuning.isChosen(conf, MRJobConfig.MR_AM_COMMAND_OPTS)
              ? conf.getRaw(MRJobConfig.MR_AM_COMMAND_OPTS) + " "
              : "";
      conf.set(MRJobConfig.MR_AM_COMMAND_OPTS, others + "-Xmx" + heap + "m");
    }
    Tuning.suggest(conf, MRJobConfig.JOB_UBERTASK_ENABLE, true);
    Tuning.suggest(conf, MRJobConfig.JOB_UBERTASK_MAXBYTES, inputBytes + 1);
    // A second application master would not find the first one's map output.
    Tuning.suggest(conf, MRJobConfig.MR_AM_JOB_RECOVERY_ENABLE, false);
    Tuning.suggest(conf, MRConfig.SHUFFLE_CONSUMER_PLUGIN, LocalShuffle.class.getName());
    tune(conf, JavaOptions.MASTER, isBrief());
    sizeSortBuffer(conf, heap);
  }

  /** A finished master keeps its room for five seconds, so a small one lets the next job in. */
  private int masterContainer(Configuration conf) {
    if (Tuning.isChosen(conf, MRJobConfig.MR_AM_VMEM_MB)) {
      return conf.getInt(MRJobConfig.MR_AM_VMEM_MB, USUAL_MASTER);
    }
    long wanted = isLittle() && !isMasterHeapChosen(conf) ? USUAL_CONTAINER : USUAL_MASTER;
    for (JavaOptions task : List.of(JavaOptions.MAP, JavaOptions.REDUCE)) {
      wanted = Math.max(wanted, conf.getInt(task.memoryKey, -1));
      wanted = Math.max(wanted, task.heap(conf) + MASTER_HEAP + MASTER_OVERHEAD);
    }
    return (int) Math.min(largest(conf), wanted);
  }

  private long masterHeap(Configuration conf) {
    int container = masterContainer(conf);
    return isMasterHeapChosen(conf)
        ? JavaOptions.MASTER.heap(conf)
        : Math.max(container / 2, container - MASTER_OVERHEAD);
  }

  private static boolean isMasterHeapChosen(Configuration conf) {
    return Tuning.isChosen(conf, MRJobConfig.MR_AM_COMMAND_OPTS)
        && JavaOptions.MASTER.heap(conf) > 0;
  }

  private void sizeSortBuffer(Configuration conf, long heap) {
    long perMap = (long) ((double) shuffleBytes * splitBytes / Math.max(1, inputBytes));
    long largest = Math.max(16, Math.min(1024, (heap - sideHeap()) * 3 / 8));
    Tuning.suggest(conf, MRJobConfig.IO_SORT_MB, Tuning.sortMegabytes(perMap, largest));
  }

  /** A container has one core, so the collector needs no threads of its own. */
  private static void tune(Configuration conf, JavaOptions container, boolean brief) {
    container.suggest(conf, "-XX:+UseSerialGC");
    container.suggest(conf, "-XX:-UsePerfData");
    // A JVM's start is class loading, and every class is Hadoop's or the job jar's.
    container.suggest(conf, "-Xverify:none");
    if (brief) {
      container.suggest(conf, "-XX:TieredStopAtLevel=1");
    }
  }

  private static long taskHeap(Configuration conf, JavaOptions task) {
    int container = conf.getInt(task.memoryKey, -1);
    return task.heap(conf) > 0
        ? task.heap(conf)
        : (long) ((container > 0 ? container : USUAL_CONTAINER) * heapRatio(conf));
  }

  private static double heapRatio(Configuration conf) {
    double ratio =
        conf.getDouble(MRJobConfig.HEAP_MEMORY_MB_RATIO, MRJobConfig.DEFAULT_HEAP_MEMORY_MB_RATIO);
    return ratio > 0 && ratio <= 1 ? ratio : MRJobConfig.DEFAULT_HEAP_MEMORY_MB_RATIO;
  }

  private static int largest(Configuration conf) {
    return conf.getInt("yarn.scheduler.maximum-allocation-mb", 8192);
  }
}
