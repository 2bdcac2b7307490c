package org.lookalike.ratings;

import java.io.IOException;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.chain.BucketReducer;
import org.lookalike.chain.Keys;
import org.lookalike.input.Visit;
import org.lookalike.input.VisitBatch;
import org.lookalike.pack.Buckets;
import org.lookalike.pack.Packet;

/** Deals visits into buckets of users. */
final class VisitMapper extends Mapper<NullWritable, VisitBatch, IntWritable, Packet> {
  private final Visit visit = new Visit();
  private Buckets buckets;

  @Override
  protected void setup(Context context) {
    buckets = new Buckets(context, context.getConfiguration().getInt(Keys.USER_BUCKETS, 1));
  }

  @Override
  protected void map(NullWritable none, VisitBatch batch, Context context)
      throws IOException, InterruptedException {
    deal(batch.visits());
    if (batch.notes().size() > 0) {
      BucketReducer.sendNote(context, batch.notes());
    }
  }

  private void deal(Packet visits) throws IOException, InterruptedException {
    byte[] bytes = visits.bytes();
    while (visits.hasMore()) {
      visit.read(visits);
      int bucket = buckets.bucketOf(bytes, visit.userStart, visit.userLength);
      buckets.add(bucket, bytes, visit.start, visits.cursor() - visit.start);
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    buckets.flush();
  }
}
