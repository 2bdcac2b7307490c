package org.lookalike.ratings;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapreduce.Reducer;
import org.lookalike.chain.BucketReducer;
import org.lookalike.chain.Keys;
import org.lookalike.chain.Tasks;
import org.lookalike.pack.Packet;

/**
 * Adds up repeated visits before the shuffle, where that pays. Adding costs as much as reducing,
 * and one split of a log in no order has few repeats. So a task tries it on its first packets, and
 * if they do not halve it adds up only buckets that are unusually large.
 */
final class VisitCombiner extends Reducer<IntWritable, Packet, IntWritable, Packet> {
  private static final int TRIAL_BYTES = 128 << 10;
  private static final int LARGE_BUCKET_BYTES = 2 << 20;
  private static final int PACKET_BYTES = 64 << 10;

  private final Tally tally = new Tally();
  private final Packet out = new Packet();
  private long tableBytes;
  private boolean pays;
  private long bytesIn;
  private long bytesOut;

  @Override
  protected void setup(Context context) {
    tableBytes = Tasks.tableBytes(context.getConfiguration()) / 4;
    pays = context.getConfiguration().getBoolean(Keys.COMBINING_PAYS, true);
  }

  @Override
  protected void reduce(IntWritable bucket, Iterable<Packet> packets, Context context)
      throws IOException, InterruptedException {
    long passed = 0;
    for (Packet packet : packets) {
      if (BucketReducer.isNotes(bucket) || (!pays && passed < LARGE_BUCKET_BYTES)) {
        passed += packet.size();
        context.write(bucket, packet);
      } else {
        bytesIn += packet.size();
        tally.add(packet);
        if (tally.memory() > tableBytes) {
          drain(bucket, context);
        }
      }
    }
    if (tally.openPairs() > 0) {
      drain(bucket, context);
    }
    if (pays && bytesIn >= TRIAL_BYTES && 2 * bytesOut > bytesIn) {
      pays = false;
      // Hadoop makes a combiner for each partition; they share the task's configuration.
      Configuration task = context.getConfiguration();
      task.setBoolean(Keys.COMBINING_PAYS, false);
    }
  }

  private void drain(IntWritable bucket, Context context) throws IOException, InterruptedException {
    tally.drainOpen(
        (ids, start, length) -> {
          if (out.size() >= PACKET_BYTES) {
            send(bucket, context);
          }
          return out;
        });
    send(bucket, context);
    tally.clear();
  }

  private void send(IntWritable bucket, Context context) throws IOException, InterruptedException {
    bytesOut += out.size();
    context.write(bucket, out);
    out.clear();
  }
}
