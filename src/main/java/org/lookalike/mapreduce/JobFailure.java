package org.lookalike.mapreduce;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.TaskCompletionEvent;
import org.apache.log4j.AppenderSkeleton;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.spi.LoggingEvent;
import org.lookalike.base.LookalikeException;
import org.lookalike.mapreduce.local.LocalRunner;

/** Finds why a job failed: in YARN's diagnostics, or in the log, where the local runner tells. */
final class JobFailure extends AppenderSkeleton implements AutoCloseable {
  private static final Logger LOCAL_RUNNER =
      Logger.getLogger("org.apache.hadoop.mapred.LocalJobRunner");
  private static final String OUR_ERROR = LookalikeException.class.getName() + ": ";

  private static final int EVENTS_AT_A_TIME = 1000;

  /** How a JVM, Hadoop and a NodeManager each say it. */
  private static final Pattern NO_MEMORY =
      Pattern.compile(
          "(?i)OutOfMemoryError|Java heap space|GC overhead limit|beyond .{0,20}memory limit");

  private static final Pattern OLD_JAVA =
      Pattern.compile(
          "UnsupportedClassVersionError|more recent version of the Java|Unrecognized option:"
              + " --add-opens");

  /** A failure on YARN that is no fault of the input, so that another attempt may succeed. */
  static final class Mishap extends LookalikeException {
    private static final long serialVersionUID = 1L;

    Mishap(String message, String diagnostics) {
      super(message, new IOException(diagnostics));
    }
  }

  private final Job job;
  private final String stage;
  private final Map<String, Throwable> logged = new ConcurrentHashMap<>();

  JobFailure(Job job, String stage) {
    this.job = job;
    this.stage = stage;
    if (!LOCAL_RUNNER.isEnabledFor(Level.WARN)) {
      LOCAL_RUNNER.setLevel(Level.WARN);
      LOCAL_RUNNER.setAdditivity(false);
    }
    LOCAL_RUNNER.addAppender(this);
  }

  LookalikeException explain(JobStatus status) throws IOException, InterruptedException {
    if (status.getState() == JobStatus.State.KILLED) {
      return new LookalikeException("stage " + stage + " was killed (" + job.getJobID() + ").");
    }
    return LocalRunner.isUsed(job.getConfiguration()) ? fromLog() : fromDiagnostics(status);
  }

  private LookalikeException fromLog() throws InterruptedException {
    String id = job.getJobID().toString();
    // The local runner logs the cause just after it marks the job as failed.
    for (int waited = 0; waited < 200 && !logged.containsKey(id); waited++) {
      Thread.sleep(10);
    }
    Throwable cause = logged.get(id);
    if (cause == null) {
      return new LookalikeException("stage " + stage + " failed. --verbose shows Hadoop's log.");
    }
    while (cause.getCause() != null && !(cause instanceof LookalikeException)) {
      cause = cause.getCause();
    }
    if (cause instanceof LookalikeException ours) {
      return ours;
    }
    String remedy = cause instanceof OutOfMemoryError ? " Raise LOOKALIKE_HEAP." : "";
    return new LookalikeException("stage " + stage + " failed: " + cause + "." + remedy, cause);
  }

  private LookalikeException fromDiagnostics(JobStatus status)
      throws IOException, InterruptedException {
    String diagnostics = String.valueOf(status.getFailureInfo());
    JavaOptions container = JavaOptions.MASTER;
    int from = 0;
    for (TaskCompletionEvent[] events = job.getTaskCompletionEvents(from, EVENTS_AT_A_TIME);
        events.length > 0;
        events = job.getTaskCompletionEvents(from, EVENTS_AT_A_TIME)) {
      from += events.length;
      for (TaskCompletionEvent event : events) {
        if (event.getStatus() == TaskCompletionEvent.Status.FAILED
            || event.getStatus() == TaskCompletionEvent.Status.TIPFAILED) {
          diagnostics = String.join("\n", job.getTaskDiagnostics(event.getTaskAttemptId()));
          container = event.isMapTask() ? JavaOptions.MAP : JavaOptions.REDUCE;
        }
      }
    }
    int ours = diagnostics.indexOf(OUR_ERROR);
    if (ours >= 0) {
      return new LookalikeException(firstLine(diagnostics.substring(ours + OUR_ERROR.length())));
    }
    String cause = diagnostics.substring(Math.max(0, diagnostics.lastIndexOf("Caused by: ")));
    String remedy =
        remedy(
            diagnostics, status.isUber() ? JavaOptions.MASTER : container, job.getConfiguration());
    return new Mishap(
        "stage "
            + stage
            + " failed: "
            + firstLine(cause)
            + remedy
            + "\nSee "
            + job.getTrackingURL(),
        diagnostics);
  }

  static String remedy(String diagnostics, JavaOptions container, Configuration conf) {
    if (NO_MEMORY.matcher(diagnostics).find()) {
      return "\nA container ran out of memory. Raise -D "
          + container.memoryKey
          + (container.heap(conf) > 0 ? ", and -Xmx in " + container.optionsKey : "")
          + ".";
    }
    return OLD_JAVA.matcher(diagnostics).find()
        ? "\nThe nodes' Java is older than 17. Name another with -D "
            + Keys.JAVA
            + "; see docs/cluster.md."
        : "";
  }

  private static String firstLine(String text) {
    return text.strip().lines().findFirst().orElse("YARN gives no cause");
  }

  @Override
  protected void append(LoggingEvent event) {
    if (event.getThrowableInformation() != null) {
      logged.put(event.getRenderedMessage(), event.getThrowableInformation().getThrowable());
    }
  }

  @Override
  public boolean requiresLayout() {
    return false;
  }

  @Override
  public void close() {
    closed = true;
    LOCAL_RUNNER.removeAppender(this);
  }
}
