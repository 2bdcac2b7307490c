package org.lookalike.chain;

import java.io.IOException;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.lookalike.pack.Packet;

/**
 * Reduces buckets of packets, and passes the mappers' notes on to the driver. Notes go through the
 * shuffle because counters are too few, and so count once however often a task is tried.
 */
public abstract class BucketReducer extends Reducer<IntWritable, Packet, Text, Packet> {
  private static final int NOTES = -1;

  /** From a mapper to {@link Stage#takeNotes}. */
  public static void sendNote(TaskInputOutputContext<?, ?, IntWritable, Packet> mapper, Packet note)
      throws IOException, InterruptedException {
    mapper.write(new IntWritable(NOTES), note);
  }

  /** A combiner must pass the packets of this key on as they are. */
  public static boolean isNotes(IntWritable bucket) {
    return bucket.get() == NOTES;
  }

  protected abstract void reduceBucket(int bucket, Iterable<Packet> packets, Context context)
      throws IOException, InterruptedException;

  @Override
  protected final void reduce(IntWritable bucket, Iterable<Packet> packets, Context context)
      throws IOException, InterruptedException {
    if (isNotes(bucket)) {
      for (Packet note : packets) {
        context.write(PacketOutputFormat.NOTES, note);
      }
    } else {
      reduceBucket(bucket.get(), packets, context);
    }
  }
}
