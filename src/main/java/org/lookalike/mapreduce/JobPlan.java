package org.lookalike.mapreduce;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.CryptoUtils;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.OutputFormat;
import org.apache.hadoop.mapreduce.Partitioner;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.security.TokenCache;
import org.lookalike.io.Locations;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketWriter;
import org.lookalike.mapreduce.local.LocalRunner;

/** Wires one MapReduce job. Unless told otherwise it writes packet files. */
public final class JobPlan {
  /** Writes what every task reads through {@link Tasks#sideData}. */
  public interface SideData {
    void write(PacketWriter writer) throws IOException;
  }

  /** What a finished job tells its stage. */
  public interface Listener {
    void finished(int maps, int reducers, Counters counters);
  }

  /**
   * The size of a shuffle.
   *
   * @param bytes an estimate of all the map output
   * @param keys how many reducers could have anything to do
   */
  public record Shuffle(long bytes, int keys) {}

  private final JobRunner runner;
  private final Listener listener;
  private final String name;
  private final Path files;
  private final Job job;
  private final Configuration conf;
  private final List<Path> alsoRead = new ArrayList<>();
  private int maps;
  private long inputBytes;
  private long splitBytes;
  private long shuffleBytes;
  private long sideBytes;
  private boolean unsorted;

  /** The job keeps its own files in {@code files} while it runs, and writes to {@code output}. */
  public JobPlan(
      Configuration base, String name, Path files, Path output, JobRunner runner, Listener listener)
      throws IOException {
    this.name = name;
    this.files = files;
    this.runner = runner;
    this.listener = listener;
    job = Tokens.newJob(base);
    conf = job.getConfiguration();
    String prefix = conf.get(MRJobConfig.JOB_NAME, "");
    job.setJobName((prefix.isEmpty() ? "lookalike" : prefix) + ": " + name);

    if (!LocalRunner.isUsed(conf) && job.getJar() == null) {
      job.setJarByClass(JobPlan.class);
    }
    job.setOutputFormatClass(PacketOutputFormat.class);
    job.setOutputKeyClass(Text.class);
    job.setOutputValueClass(Packet.class);
    FileOutputFormat.setOutputPath(job, output);
  }

  public Configuration conf() {
    return conf;
  }

  /** Reads the files in splits of at most about {@code largestSplit} bytes. */
  public JobPlan input(
      Class<? extends SliceInputFormat<?>> format, List<FileSlice> input, long largestSplit)
      throws IOException {
    long bytes = 0;
    for (FileSlice slice : input) {
      bytes += slice.length();
    }
    List<SliceSplit> splits = SliceSplit.plan(input, Tuning.splitBytes(conf, bytes, largestSplit));
    Path plan = new Path(files, "splits");
    try (PacketWriter writer = new PacketWriter(conf, plan)) {
      for (SliceSplit split : splits) {
        writer.write(split.pack());
      }
    }
    maps = splits.size();
    inputBytes = bytes;
    for (SliceSplit split : splits) {
      splitBytes = Math.max(splitBytes, split.getLength());
    }
    SliceInputFormat.PLAN.set(conf, plan);
    job.setInputFormatClass(format);
    return this;
  }

  /**
   * For a job whose keys are {@link Bucket}s, before {@link #input}: lets it do without Hadoop's
   * sort, and so without its combiner, if one process runs all its tasks.
   */
  public JobPlan unsortedIfItSuits(long input, long shuffle) {
    unsorted = Unsorted.suits(conf, input, shuffle);
    return this;
  }

  /** Whether it would sort even in one process. {@link #input} may plan too many maps not to. */
  public boolean sorts() {
    // A reducer would have every map's output open.
    return !unsorted
        || maps > conf.getInt(MRJobConfig.IO_SORT_FACTOR, MRJobConfig.DEFAULT_IO_SORT_FACTOR);
  }

  /** Whether a shuffle of this size, after {@link #input}, will stay on one node of a cluster. */
  public boolean staysInMaster(long shuffle) {
    return !LocalRunner.isUsed(conf) && containers(shuffle).fitMaster(conf);
  }

  /** Whether, after {@link #input}, this machine has two cores for each map task. */
  public boolean leavesLocalCoresIdle() {
    return LocalRunner.isUsed(conf) && 2 * maps <= Tuning.localMaps(conf);
  }

  /** How many map tasks {@link #input} planned. */
  public int maps() {
    return maps;
  }

  public <K, V> JobPlan mapper(
      Class<? extends Mapper<?, ?, K, V>> mapper, Class<K> key, Class<V> value) {
    job.setMapperClass(mapper);
    job.setMapOutputKeyClass(key);
    job.setMapOutputValueClass(value);
    return this;
  }

  public JobPlan combiner(Class<? extends Reducer<?, ?, ?, ?>> combiner) {
    return combinerIf(true, combiner);
  }

  public JobPlan combinerIf(boolean useful, Class<? extends Reducer<?, ?, ?, ?>> combiner) {
    if (useful && conf.getBoolean(Keys.COMBINE, true)) {
      job.setCombinerClass(combiner);
    }
    return this;
  }

  public JobPlan partitioner(Class<? extends Partitioner<?, ?>> partitioner) {
    job.setPartitionerClass(partitioner);
    return this;
  }

  /** Sets the reducer, and sizes the shuffle. Call it after {@link #input} and {@link #mapper}. */
  public JobPlan reducer(Class<? extends Reducer<?, ?, ?, ?>> reducer, Shuffle shuffle) {
    job.setReducerClass(reducer);
    boolean packets = Packet.class.isAssignableFrom(job.getMapOutputValueClass());
    shuffleBytes = shuffle.bytes();
    int suited =
        !LocalRunner.isUsed(conf) && containers(shuffleBytes).areFew()
            ? 1
            : Math.max(
                1, Math.min(shuffle.keys(), Tuning.planShuffle(conf, shuffleBytes, packets)));
    Tuning.suggest(conf, MRJobConfig.NUM_REDUCES, suited);
    // Without a reducer, the map output would be stored as if it were the result.
    job.setNumReduceTasks(Math.max(1, job.getNumReduceTasks()));

    return this;
  }

  /** The mappers write the result themselves. */
  public JobPlan withoutReducer() {
    job.setNumReduceTasks(0);
    return this;
  }

  public int reducers() {
    return job.getNumReduceTasks();
  }

  public JobPlan output(Class<? extends OutputFormat<?, ?>> format) {
    job.setOutputFormatClass(format);
    return this;
  }

  public <T> JobPlan set(Setting<T> setting, T value) {
    setting.set(conf, value);

    return this;
  }

  /** Sends one packet file to every task, through the distributed cache unless it is secret. */
  public JobPlan cache(SideData data) throws IOException {
    Path file = new Path(files, Tasks.SIDE_DATA);
    try (PacketWriter writer = new PacketWriter(conf, file)) {
      data.write(writer);
    }
    sideBytes = file.getFileSystem(conf).getFileStatus(file).getLen();
    if (CryptoUtils.isEncryptedSpillEnabled(conf) || Locations.isEncrypted(conf, file)) {
      // It may hold user ids, and the cache would copy them to the nodes' disks in plain text.
      return alsoReads(Tasks.SIDE_FILE, file);
    }
    // Hadoop keeps the cache's files in a comma-separated list.
    job.addCacheFile(URI.create(file.toUri().toString().replace(",", "%2C")));
    return this;
  }

  /** Lets tasks open a stored directory that is not among their splits. */
  public JobPlan alsoReads(Setting<Path> setting, Path directory) {
    alsoRead.add(directory);
    return set(setting, directory);
  }

  /** Runs the job to its end, and throws its cause if it fails. */
  public Counters run() throws IOException, InterruptedException {
    Counters counters = LocalRunner.isUsed(conf) ? runLocally() : runOnYarn();
    listener.finished(maps, reducers(), counters);
    files.getFileSystem(conf).delete(files, true);
    return counters;
  }

  private Counters runLocally() throws IOException, InterruptedException {
    if (!sorts()) {
      Unsorted.use(conf);
    }
    long perMap = shuffleBytes / Math.max(1, maps);
    Tuning.suggest(
        conf, MRJobConfig.IO_SORT_MB, Tuning.sortMegabytes(perMap, Tuning.largestLocalSort(conf)));
    return submit(job);
  }

  private Counters runOnYarn() throws IOException, InterruptedException {
    Containers containers = containers(shuffleBytes);
    Path output = FileOutputFormat.getOutputPath(job);
    if (containers.fitMaster(conf)) {
      Job single = Tokens.newJob(conf);
      containers.inMaster(single.getConfiguration());
      if (!sorts()) {
        Unsorted.use(single.getConfiguration());
      }
      SoleCommitters.suggest(single.getConfiguration(), output);
      ContainerJava.apply(single);
      try {
        return submit(single);
      } catch (JobFailure.Mishap e) {
        // Hadoop gives a task in the application master no second attempt.

        runner.warn(
            "stage "
                + name
                + " failed in one container, and runs again in several. See "
                + single.getTrackingURL());

        output.getFileSystem(conf).delete(output, true);
      }
    }
    containers.separate(conf);
    ContainerJava.apply(job);
    return submit(job);
  }

  private Containers containers(long shuffle) {
    return new Containers(maps, inputBytes, splitBytes, shuffle, sideBytes);
  }

  private Counters submit(Job ready) throws IOException, InterruptedException {
    TokenCache.obtainTokensForNamenodes(
        ready.getCredentials(), alsoRead.toArray(new Path[0]), ready.getConfiguration());
    return runner.run(ready, name);
  }
}
