package org.lookalike.chain;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.OutputFormat;
import org.apache.hadoop.mapreduce.Partitioner;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.lookalike.pack.Packet;

/** Wires one MapReduce job. Unless told otherwise it writes packet files. */
public final class JobPlan {
  /** Writes what every task reads through {@link Tasks#sideData}. */
  public interface SideData {
    void write(PacketWriter writer) throws IOException;
  }

  private final Chain chain;
  private final Stage stage;
  private final String name;
  private final Path files;
  private final Job job;
  private final Configuration conf;
  private int maps;

  JobPlan(Chain chain, Stage stage, String name) throws IOException, InterruptedException {
    this.chain = chain;
    this.stage = stage;
    this.name = name;
    files = new Path(chain.temporary(), "job-" + Scratch.unique());
    job = Job.getInstance(chain.conf());
    conf = job.getConfiguration();
    String prefix = conf.get(MRJobConfig.JOB_NAME, "");
    job.setJobName((prefix.isEmpty() ? "lookalike" : prefix) + ": " + name);
    if (!Tuning.isLocal(conf) && job.getJar() == null) {
      job.setJarByClass(JobPlan.class);
    }
    job.setOutputFormatClass(PacketOutputFormat.class);
    job.setOutputKeyClass(Text.class);
    job.setOutputValueClass(Packet.class);
    FileOutputFormat.setOutputPath(job, stage.directory());
  }

  public Configuration conf() {
    return conf;
  }

  /** Reads the files in splits of at most about {@code largestSplit} bytes. */
  public JobPlan input(
      Class<? extends PieceInputFormat<?>> format, List<Piece> input, long largestSplit)
      throws IOException {
    long bytes = 0;
    for (Piece piece : input) {
      bytes += piece.length();
    }
    List<PieceSplit> splits = PieceSplit.plan(input, Tuning.splitBytes(conf, bytes, largestSplit));
    Path plan = new Path(files, "splits");
    try (PacketWriter writer = new PacketWriter(conf, plan)) {
      for (PieceSplit split : splits) {
        writer.write(split.pack());
      }
    }
    maps = splits.size();
    conf.set(Keys.SPLIT_PLAN, plan.toString());
    job.setInputFormatClass(format);
    return this;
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
    if (conf.getBoolean(Keys.COMBINE, true)) {
      job.setCombinerClass(combiner);
    }
    return this;
  }

  public JobPlan partitioner(Class<? extends Partitioner<?, ?>> partitioner) {
    job.setPartitionerClass(partitioner);
    return this;
  }

  /**
   * Sets the reducer, and sizes the shuffle. Call it after {@link #input}.
   *
   * @param shuffleBytes an estimate of all the map output
   * @param keys how many reducers could have anything to do
   */
  public JobPlan reducer(
      Class<? extends Reducer<?, ?, ?, ?>> reducer, long shuffleBytes, int keys) {
    job.setReducerClass(reducer);
    // Small records are quicker to merge from memory.
    if (Tuning.isLocal(conf) && job.getMapOutputValueClass() == Packet.class) {
      Tuning.suggest(conf, MRConfig.SHUFFLE_CONSUMER_PLUGIN, LocalShuffle.class.getName());
    }
    int suited = Math.max(1, Math.min(keys, Tuning.reducers(conf, shuffleBytes)));
    Tuning.suggest(conf, MRJobConfig.NUM_REDUCES, suited);
    // Without a reducer, the map output would be stored as if it were the result.
    job.setNumReduceTasks(Math.max(1, job.getNumReduceTasks()));
    long perMap = shuffleBytes / Math.max(1, maps);
    Tuning.suggest(conf, MRJobConfig.IO_SORT_MB, Tuning.sortMegabytes(conf, perMap));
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

  /** A few values for {@link Tasks#settings}. */
  public JobPlan settings(Packet settings) {
    Tasks.putSettings(conf, settings);
    return this;
  }

  /** Sends one packet file to every task through the distributed cache. */
  public JobPlan sideData(SideData data) throws IOException {
    Path file = new Path(files, Tasks.SIDE_DATA);
    try (PacketWriter writer = new PacketWriter(conf, file)) {
      data.write(writer);
    }
    // Hadoop keeps the cache's files in a comma-separated list.
    job.addCacheFile(URI.create(file.toUri().toString().replace(",", "%2C")));
    return this;
  }

  /** Runs the job to its end, and throws its cause if it fails. */
  public Counters run() throws IOException, InterruptedException {
    Counters counters = chain.runner().run(job, name);
    stage.record(maps, reducers(), counters);
    files.getFileSystem(conf).delete(files, true);
    return counters;
  }
}
