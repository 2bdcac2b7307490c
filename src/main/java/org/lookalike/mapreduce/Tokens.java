package org.lookalike.mapreduce;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.security.UserGroupInformation;

/** YARN cancels a job's delegation tokens when it ends, so no later job may depend on them. */
final class Tokens {
  private Tokens() {}

  /** A job that fetches tokens of its own. Jobs made from one JobConf would share theirs. */
  static Job newJob(Configuration base) throws IOException {
    Job job = Job.getInstance(new Configuration(base));
    if (base instanceof JobConf given) {
      job.getCredentials().mergeAll(given.getCredentials());
    }
    if (job.getCredentials().numberOfTokens() > 0
        || !UserGroupInformation.getCurrentUser().getTokens().isEmpty()
        || base.get(MRJobConfig.MAPREDUCE_JOB_CREDENTIALS_BINARY) != null) {
      // These were lent to the run, which cannot fetch others.
      Tuning.suggest(job.getConfiguration(), MRJobConfig.JOB_CANCEL_DELEGATION_TOKEN, false);
    }
    return job;
  }
}
