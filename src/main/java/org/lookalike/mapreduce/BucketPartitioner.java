package org.lookalike.mapreduce;

import org.apache.hadoop.conf.Configurable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Partitioner;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.Packet;

/** Gives each reducer a run of job 1's buckets, and so one range of the users' hashes. */
public final class BucketPartitioner extends Partitioner<Bucket, Packet> implements Configurable {
  private @Nullable Configuration conf;
  private int buckets = 1;

  public static int buckets(Configuration conf) {
    return conf.getInt(Keys.USER_BUCKETS, 1);
  }

  /** A reducer's buckets run from here to just before the next reducer's first. */
  public static int firstBucket(int reducer, int reducers, int buckets) {
    return (int) (((long) reducer * buckets + reducers - 1) / reducers);
  }

  @Override
  public int getPartition(Bucket bucket, Packet packet, int reducers) {
    return bucket.isToDriver() ? 0 : (int) ((long) bucket.get() * reducers / buckets);
  }

  @Override
  public void setConf(Configuration configuration) {
    conf = configuration;
    buckets = buckets(configuration);
  }

  @Override
  public @Nullable Configuration getConf() {
    return conf;
  }
}
