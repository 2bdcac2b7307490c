package org.lookalike.ratings;

import java.io.IOException;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.input.Visit;
import org.lookalike.input.VisitBatch;
import org.lookalike.io.Packet;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.mapreduce.BucketPartitioner;
import org.lookalike.mapreduce.BucketWriter;

/** Deals visits into buckets of users. */
final class VisitMapper extends Mapper<NullWritable, VisitBatch, Bucket, Visits> {
  private final Visit visit = new Visit();
  private BucketWriter<Visits> buckets;

  @Override
  protected void setup(Context context) {
    buckets =
        new BucketWriter<>(
            context, BucketPartitioner.buckets(context.getConfiguration()), new Visits());
  }

  @Override
  protected void map(NullWritable none, VisitBatch batch, Context context)
      throws IOException, InterruptedException {
    deal(batch.visits());
    if (batch.reports().size() > 0) {
      buckets.tellDriver(batch.reports());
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
