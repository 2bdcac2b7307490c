package org.lookalike.mapreduce;

import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.WritableComparator;

/** The key of a packet in the shuffle: the number of a group of users or of sites. */
public final class Bucket extends IntWritable {
  private static final int TO_DRIVER = -1;

  static {
    WritableComparator.define(Bucket.class, new IntWritable.Comparator());
  }

  public Bucket() {}

  public Bucket(int number) {
    super(number);
  }

  /**
   * The key of a mapper's messages to the driver. They go through the shuffle because counters are
   * too few, and so count once however often a task is tried. A combiner passes them on as they
   * are.
   */
  public static Bucket toDriver() {
    return new Bucket(TO_DRIVER);
  }

  public boolean isToDriver() {
    return get() == TO_DRIVER;
  }
}
