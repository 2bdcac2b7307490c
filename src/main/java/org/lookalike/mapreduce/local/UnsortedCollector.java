package org.lookalike.mapreduce.local;

import java.io.IOException;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalDirAllocator;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapreduce.CryptoUtils;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketWriter;

/**
 * A mapper's side of a shuffle of numbered packets when one process runs all the tasks. It has no
 * sort buffer: packets go straight to disk, where {@link UnsortedPackets} finds those of each key.
 */
public final class UnsortedCollector implements MapOutputCollector<IntWritable, Packet> {
  /** The collectors that a job lists to use this one where it can. */
  public static final String LIST =
      UnsortedCollector.class.getName() + "," + MapTask.MapOutputBuffer.class.getName();

  private @Nullable Context task;
  private @Nullable Path file;
  private @Nullable LinkWriter links;
  private long packets;
  private long bytes;

  /** A task asks again, since a node's final settings outrank the driver's. */
  public static boolean isAllowed(Configuration conf) {
    return !CryptoUtils.isEncryptedSpillEnabled(conf)
        && !conf.getBoolean(MRJobConfig.MAP_OUTPUT_COMPRESS, false);
  }

  /** For a reducer whose maps ran in its process. */
  static boolean wasUsed(Configuration conf) {
    return LIST.equals(conf.get(MRJobConfig.MAP_OUTPUT_COLLECTOR_CLASS_ATTR)) && isAllowed(conf);
  }

  /** If this fails Hadoop takes the next collector, so it must fail for every map or for none. */
  @Override
  public void init(Context context) throws IOException {
    Configuration conf = context.getJobConf();
    boolean oneProcess =
        LocalRunner.isUsed(conf) || conf.getBoolean("mapreduce.task.uberized", false);
    if (!oneProcess || !isAllowed(conf)) {
      throw new IOException("this task's output must be sorted after all");
    }
    task = context;
  }

  private LinkWriter links() throws IOException {
    if (links == null) {
      Context context = Objects.requireNonNull(task);
      file =
          context
              .getMapTask()
              .getMapOutputFile()
              .getOutputFileForWrite(LocalDirAllocator.SIZE_UNKNOWN);
      links = new LinkWriter(FileSystem.getLocal(context.getJobConf()).getRaw().create(file));
    }
    return links;
  }

  @Override
  public void collect(IntWritable key, Packet value, int reducer) throws IOException {
    links().add(key.get(), reducer, value);
    packets++;
    bytes += 2 * Integer.BYTES + value.size();
  }

  @Override
  public void flush() throws IOException {
    Context context = Objects.requireNonNull(task);
    LinkWriter written = links();
    written.close();
    MapOutputFile names = context.getMapTask().getMapOutputFile();
    FileSystem disk = FileSystem.getLocal(context.getJobConf()).getRaw();
    try (PacketWriter index =
        new PacketWriter(disk.create(names.getOutputIndexFileForWriteInVolume(file)))) {
      index.write(written.ends());
    }
    count(context, TaskCounter.MAP_OUTPUT_RECORDS, packets);
    count(context, TaskCounter.SPILLED_RECORDS, packets);
    count(context, TaskCounter.MAP_OUTPUT_BYTES, bytes);
    count(context, TaskCounter.MAP_OUTPUT_MATERIALIZED_BYTES, written.length());
  }

  private static void count(Context context, TaskCounter counter, long amount) {
    context.getReporter().getCounter(counter).increment(amount);
  }

  @Override
  public void close() throws IOException {
    IOUtils.closeStream(links);
  }
}
