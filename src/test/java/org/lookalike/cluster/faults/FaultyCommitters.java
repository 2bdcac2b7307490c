package org.lookalike.cluster.faults;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.CountDownLatch;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;

/**
 * Spoils an attempt at the first map and the first reduce task of each job, at the worst moment:
 * when it has counted every row and written all of its output.
 */
public final class FaultyCommitters extends PathOutputCommitterFactory {
  public static final String CAUSE = "the test pulled this disk out";

  /** What happens to the attempt, chosen with {@code -Dtest.fault}. */
  private enum Fault {
    FAIL,
    /** It never ends, so the job ends only if a speculative attempt takes over. */
    HANG,
    /** It asks for more than its heap. */
    OVEREAT
  }

  @Override
  public PathOutputCommitter createOutputCommitter(Path output, TaskAttemptContext task)
      throws IOException {
    return new FileOutputCommitter(output, task) {
      @Override
      public boolean needsTaskCommit(TaskAttemptContext context) throws IOException {
        TaskAttemptID attempt = context.getTaskAttemptID();
        // A failure in the master sometimes ends it. The next one numbers its attempts from 1,000.
        boolean fails = Fault.FAIL.name().equals(context.getConfiguration().get("test.fault"));
        if (attempt.getTaskID().getId() == 0
            && (fails ? attempt.getId() % 1000 : attempt.getId()) == 0) {
          strike(context);
        }
        return super.needsTaskCommit(context);
      }
    };
  }

  private static void strike(TaskAttemptContext context) throws IOException {
    Fault fault = Fault.valueOf(context.getConfiguration().get("test.fault"));
    if (fault == Fault.OVEREAT) {
      context.setStatus("holds " + new long[Integer.MAX_VALUE / 2].length);
    }
    if (fault == Fault.FAIL) {
      throw new IOException(CAUSE);
    }
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }
}
