package org.lookalike.cluster.faults;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.v2.api.records.TaskAttemptId;
import org.apache.hadoop.mapreduce.v2.app.AppContext;
import org.apache.hadoop.mapreduce.v2.app.job.event.TaskAttemptStatusUpdateEvent.TaskAttemptStatus;
import org.apache.hadoop.mapreduce.v2.app.job.event.TaskEvent;
import org.apache.hadoop.mapreduce.v2.app.job.event.TaskEventType;
import org.apache.hadoop.mapreduce.v2.app.speculate.Speculator;
import org.apache.hadoop.mapreduce.v2.app.speculate.SpeculatorEvent;

/** Starts a second attempt at each job's first map and reduce task as soon as the first starts. */
public final class EagerSpeculator implements Speculator {
  private final AppContext context;

  /** The application master calls this constructor by its signature. */
  public EagerSpeculator(Configuration conf, AppContext context) {
    this.context = context;
  }

  @Override
  public void handle(SpeculatorEvent event) {
    if (event.getType() == EventType.ATTEMPT_START) {
      TaskAttemptId attempt = event.getReportedStatus().id;
      if (attempt.getTaskId().getId() == 0 && attempt.getId() == 0) {
        context
            .getEventHandler()
            .handle(new TaskEvent(attempt.getTaskId(), TaskEventType.T_ADD_SPEC_ATTEMPT));
      }
    }
  }

  @Override
  public void handleAttempt(TaskAttemptStatus status) {}
}
