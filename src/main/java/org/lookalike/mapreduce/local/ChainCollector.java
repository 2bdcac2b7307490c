package org.lookalike.mapreduce.local;

import java.io.IOException;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapred.MapOutputCollector;
import org.apache.hadoop.mapred.MapOutputFile;
import org.apache.hadoop.mapred.MapTask;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketWriter;

/**
 * A mapper's side of a shuffle of numbered packets when one process runs all the tasks. It has no
 * sort buffer: packets go straight to disk, where {@link ChainShuffle} finds those of each key.
 */
public final class ChainCollector implements MapOutputCollector<IntWritable, Packet> {
  /** The collectors that a job lists to use this one where it can. */
  public static final String LIST =
      ChainCollector.class.getName() + "," + MapTask.MapOutputBuffer.class.getName();

  private @Nullable Context task;
  private @Nullable Path file;
  private @Nullable ChainWriter chains;
  private long packets;
  private long bytes;

  @Override
  public void init(Context context) throws IOException {
    Configuration conf = context.getJobConf();
    if (!LocalRunner.isUsed(conf) && !conf.getBoolean("mapreduce.task.uberized", false)) {
      // Hadoop then takes the next collector that the job lists.
      throw new IOException("this task has a container of its own, so its output must be sorted");
    }
    task = context;
    file = context.getMapTask().getMapOutputFile().getOutputFileForWrite(0);
    chains = new ChainWriter(FileSystem.getLocal(conf).getRaw().create(file));
  }

  @Override
  public void collect(IntWritable key, Packet value, int reducer) throws IOException {
    Objects.requireNonNull(chains).add(key.get(), reducer, value);
    packets++;
    bytes += 2 * Integer.BYTES + value.size();
  }

  @Override
  public void flush() throws IOException {
    Context context = Objects.requireNonNull(task);
    ChainWriter written = Objects.requireNonNull(chains);
    close();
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
    ChainWriter open = chains;
    chains = null;
    if (open != null) {
      open.close();
    }
  }
}
