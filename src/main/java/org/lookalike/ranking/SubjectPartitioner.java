package org.lookalike.ranking;

import org.apache.hadoop.conf.Configurable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Partitioner;
import org.jspecify.annotations.Nullable;

/** Gives each reducer a run of subjects, so that the part files in order are the whole ranking. */
public final class SubjectPartitioner extends Partitioner<RankKey, Evidence>
    implements Configurable {
  private @Nullable Configuration conf;
  private int subjects = 1;

  @Override
  public int getPartition(RankKey key, Evidence evidence, int reducers) {
    return (int) ((long) key.subject() * reducers / subjects);
  }

  @Override
  public void setConf(Configuration configuration) {
    conf = configuration;
    subjects = Listing.of(configuration).subjects();
  }

  @Override
  public @Nullable Configuration getConf() {
    return conf;
  }
}
