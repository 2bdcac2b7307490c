package org.lookalike.mapreduce;

import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.security.TokenCache;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.PacketReader;

/**
 * Reads the splits that the driver planned. FileInputFormat would list the files again, read their
 * names as globs and cut them at commas, and has nowhere to put a file's dialect.
 */
public abstract class SliceInputFormat<V> extends InputFormat<NullWritable, V> {
  /** The file that lists the splits. */
  static final Setting<Path> PLAN = Setting.ofPath("split.plan");

  /** Reads one slice. */
  public interface SliceReader<V> extends Closeable {
    /** The next value, which may be reused, or null at the end of the slice. */
    @Nullable V next() throws IOException;

    /** How far into the file it has read. */
    long position() throws IOException;
  }

  protected abstract SliceReader<V> open(FileSlice slice, TaskAttemptContext context)
      throws IOException;

  @Override
  public final List<InputSplit> getSplits(JobContext job) throws IOException {
    Configuration conf = job.getConfiguration();
    List<InputSplit> splits = new ArrayList<>();
    Map<URI, Path> fileSystems = new HashMap<>();
    try (PacketReader plan = new PacketReader(conf, PLAN.get(conf))) {
      while (plan.next()) {
        SliceSplit split = new SliceSplit().unpack(plan.packet());
        split.locate(conf);
        splits.add(split);
        for (FileSlice slice : split.slices()) {
          fileSystems.putIfAbsent(slice.file().toUri().resolve("/"), slice.file());
        }
      }
    }
    TokenCache.obtainTokensForNamenodes(
        job.getCredentials(), fileSystems.values().toArray(new Path[0]), conf);
    return splits;
  }

  @Override
  public final RecordReader<NullWritable, V> createRecordReader(
      InputSplit split, TaskAttemptContext context) {
    return new Reader();
  }

  private final class Reader extends RecordReader<NullWritable, V> {
    private Iterator<FileSlice> slices = Collections.emptyIterator();
    private TaskAttemptContext context;
    private long total;
    private long finished;
    private @Nullable FileSlice slice;
    private @Nullable SliceReader<V> reader;
    private @Nullable V value;

    @Override
    public void initialize(InputSplit split, TaskAttemptContext taskContext) {
      slices = ((SliceSplit) split).slices().iterator();
      total = ((SliceSplit) split).getLength();
      context = taskContext;
    }

    @Override
    public boolean nextKeyValue() throws IOException, InterruptedException {
      if (Thread.interrupted()) {
        throw new InterruptedException("the job was killed");
      }
      while (reader != null || slices.hasNext()) {
        if (reader == null) {
          slice = slices.next();
          reader = open(slice, context);
        }
        value = reader.next();
        if (value != null) {
          return true;
        }
        finished += Objects.requireNonNull(slice).length();
        close();
      }
      return false;
    }

    @Override
    public NullWritable getCurrentKey() {
      return NullWritable.get();
    }

    @Override
    public V getCurrentValue() {
      return Objects.requireNonNull(value);
    }

    @Override
    public float getProgress() throws IOException {
      long read = reader == null || slice == null ? 0 : reader.position() - slice.start();
      return Math.min(1, (finished + Math.max(0, read)) / (float) Math.max(1, total));
    }

    @Override
    public void close() throws IOException {
      if (reader != null) {
        reader.close();
        reader = null;
      }
    }
  }
}
