package org.lookalike.mapreduce;

import java.io.File;
import java.io.IOException;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.util.NativeCodeLoader;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Console;
import org.lookalike.base.LookalikeException;
import org.lookalike.mapreduce.local.LocalRunner;

/** Submits a job, shows its progress, and kills it if the run ends first. */
public final class JobRunner {
  private static final long CLUSTER_POLL_MILLIS = 1000;

  private final Console console;
  private @Nullable String linkDirectory;
  private @Nullable Job running;
  private boolean killed;

  public JobRunner(Console console) {
    this.console = console;
  }

  /** Where the local runner puts its links to cache files, in place of the user's directory. */
  public void linkCacheFilesIn(String directory) {
    linkDirectory = directory;
  }

  void warn(String message) {
    console.warn(message);
  }

  Counters run(Job job, String name) throws IOException, InterruptedException {
    boolean local = LocalRunner.isUsed(job.getConfiguration());
    if (local
        && UserGroupInformation.isSecurityEnabled()
        && !NativeCodeLoader.isNativeCodeLoaded()) {
      throw new LookalikeException(
          "under Kerberos, Hadoop's local runner needs its native library. Run this with hadoop"
              + " jar.");
    }
    try (JobFailure failure = new JobFailure(job, name)) {
      submit(job);
      if (!local) {
        console.note("Stage " + name + ": " + job.getJobID() + ", " + job.getTrackingURL());
      }
      try {
        await(job, name, failure);
      } catch (IOException e) {
        // A task that fails in the application master can end it before the job's history is
        // written.
        if (local
            || Applications.ending(
                    job.getConfiguration(),
                    job.getJobID().toString().replace("job_", "application_"))
                != FinalApplicationStatus.FAILED) {
          throw e;
        }
        finished();
        throw new JobFailure.Mishap(
            "stage " + name + " failed, and left no history.\nSee " + job.getTrackingURL(),
            String.valueOf(e.getMessage()));
      }
    }
    return counters(job);
  }

  private void await(Job job, String name, JobFailure failure)
      throws IOException, InterruptedException {
    boolean local = LocalRunner.isUsed(job.getConfiguration());
    JobStatus status = job.getStatus();
    for (int polls = 0; !status.isJobComplete(); polls++, status = job.getStatus()) {
      int map = (int) (100 * status.getMapProgress());
      int reduce = (int) (100 * status.getReduceProgress());
      console.progress("Stage " + name + ": map " + map + "%, reduce " + reduce + "%");
      Thread.sleep(local ? localPollMillis(polls) : Math.min(100 + polls / 4, CLUSTER_POLL_MILLIS));
    }
    finished();
    if (status.getState() != JobStatus.State.SUCCEEDED) {
      throw failure.explain(status);
    }
  }

  /** Polling takes a core from the tasks, so it slows as the job turns out to be long. */
  private static long localPollMillis(int polls) {
    return Math.min(5 + polls / 20, 100);
  }

  private static Counters counters(Job job) throws IOException {
    Counters counters = job.getCounters();
    if (counters == null || counters.countCounters() == 0) {
      throw new LookalikeException(
          job.getJobID()
              + " succeeded, but its counters cannot be read, so its rows cannot be checked. Start"
              + " the job history server, or set mapreduce.jobhistory.address.");
    }
    return counters;
  }

  private synchronized void submit(Job job) throws IOException, InterruptedException {
    if (killed) {
      throw new LookalikeException("the run was stopped.");
    }
    try {
      if (linkDirectory == null) {
        job.submit();
      } else {
        submitLocally(job, linkDirectory);
      }
    } catch (ClassNotFoundException e) {
      throw new IOException("the job names a class that is not there: " + e.getMessage(), e);
    }
    running = job;
  }

  /** The local runner links cache files into user.dir, which must not be the user's own. */
  private static synchronized void submitLocally(Job job, String linkDirectory)
      throws IOException, InterruptedException, ClassNotFoundException {
    // No task reads the link, and with a file in its place the runner does not fork ln.
    new File(linkDirectory, Tasks.SIDE_DATA).createNewFile();
    String userDirectory = System.setProperty("user.dir", linkDirectory);
    try {
      job.submit();
    } finally {
      System.setProperty("user.dir", userDirectory);
    }
  }

  private synchronized void finished() {
    running = null;
  }

  public synchronized void kill() {
    killed = true;
    if (running != null) {
      try {
        running.killJob();
      } catch (IOException e) {
        console.warn("could not kill " + running.getJobID() + ": " + e.getMessage());
      }
      running = null;
    }
  }
}
