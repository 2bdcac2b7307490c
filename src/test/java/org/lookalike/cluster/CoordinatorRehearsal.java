package org.lookalike.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lookalike.cluster.TestCluster.path;

import java.util.List;
import java.util.Properties;
import org.apache.oozie.client.CoordinatorAction;
import org.apache.oozie.client.CoordinatorAction.Status;
import org.apache.oozie.client.OozieClient;
import org.apache.oozie.client.WorkflowAction;
import org.apache.oozie.client.rest.RestConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Too slow for every build: {@code mvn verify -Dit.test=CoordinatorRehearsal}. */
@ExtendWith(SharedCluster.class)
class CoordinatorRehearsal {
  private static final String ROOT = "/daily";
  private static final String SECOND_DAY_IS_WHOLE = ROOT + "/logs/2026-01-02/_SUCCESS";
  private static final String AUDIENCES = ROOT + "/audiences/2026-01-02";

  @Test
  void twoDaysEqualOneRunOverBoth(TestCluster cluster, TestOozie oozie) throws Exception {
    cluster.deploy("--root", ROOT, "--sample").succeeded();
    cluster.fs().delete(path(SECOND_DAY_IS_WHOLE), false);
    Properties properties = oozie.properties(ROOT);
    properties.setProperty("endDay", "2026-01-02");
    OozieClient client = oozie.coordinators();

    String id = client.run(properties);

    awaitSuccess(oozie, id, 0);
    assertThat(cluster.read(ROOT + "/audiences/2026-01-01/part-*"))
        .isEqualTo(WorkflowIT.sampleAudiences("logs/2026-01-01"));
    CoordinatorAction second = client.getCoordJobInfo(id).getActions().get(1);
    assertThat(second.getStatus()).isEqualTo(Status.WAITING);
    assertThat(second.getMissingDependencies()).contains(SECOND_DAY_IS_WHOLE);

    cluster.write(SECOND_DAY_IS_WHOLE, new byte[0]);
    awaitSuccess(oozie, id, 1);
    String overBoth = WorkflowIT.sampleAudiences("logs");
    assertThat(cluster.read(AUDIENCES + "/part-*")).hasLineCount(300).isEqualTo(overBoth);

    long firstWritten = cluster.fs().getFileStatus(path(AUDIENCES)).getModificationTime();
    client.reRunCoord(id, RestConstants.JOB_COORD_SCOPE_ACTION, "2", false, false);
    awaitSuccess(oozie, id, 1);
    assertThat(cluster.fs().getFileStatus(path(AUDIENCES)).getModificationTime())
        .isGreaterThan(firstWritten);
    assertThat(cluster.read(AUDIENCES + "/part-*")).isEqualTo(overBoth);
  }

  private static void awaitSuccess(TestOozie oozie, String id, int day) throws Exception {
    CoordinatorAction action =
        TestOozie.await(
                () -> oozie.coordinators().getCoordJobInfo(id).getActions(),
                days -> days.size() == 2 && hasEnded(days.get(day)))
            .get(day);
    assertThat(action.getExternalId()).as(action.getErrorMessage()).isNotNull();
    List<WorkflowAction> steps = oozie.workflows().getJobInfo(action.getExternalId()).getActions();
    assertThat(action.getStatus())
        .as("%s", steps.stream().map(WorkflowAction::getErrorMessage).toList())
        .isEqualTo(Status.SUCCEEDED);
  }

  private static boolean hasEnded(CoordinatorAction action) {
    return List.of(Status.SUCCEEDED, Status.KILLED, Status.FAILED).contains(action.getStatus());
  }
}
