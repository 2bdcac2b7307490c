package org.lookalike.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.lookalike.cluster.TestCluster.path;

import java.nio.file.Files;
import org.apache.hadoop.fs.permission.FsPermission;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedCluster.class)
class DeployIT {
  @Test
  void replacesTheApplicationAndNothingElse(TestCluster cluster) throws Exception {
    cluster.write("/again/app/lib/lookalike.jar", "an earlier release".getBytes(UTF_8));
    cluster.write("/again/app/workflow.xml", "an earlier release".getBytes(UTF_8));
    cluster.write("/again/targets/daily.txt", "mine.example\n".getBytes(UTF_8));
    cluster.write("/again/logs/2026-01-01/visits.tsv", "still\tarriving\n".getBytes(UTF_8));
    cluster.write("/again/app/java.xml", "an earlier choice".getBytes(UTF_8));
    cluster.fs().setPermission(path("/again/logs"), new FsPermission("770"));

    cluster.deploy("--root", "/again", "--sample").succeeded();

    assertThat(cluster.read("/again/app/workflow.xml"))
        .isEqualTo(Files.readString(Program.PROJECT.resolve("jobs/workflow.xml")));
    assertThat(cluster.fs().getFileStatus(path("/again/app/lib/lookalike.jar")).getLen())
        .isEqualTo(Files.size(Program.JAR));
    assertThat(cluster.read("/again/app/java.xml")).isEqualTo("an earlier choice");
    assertThat(cluster.read("/again/targets/daily.txt")).isEqualTo("mine.example\n");
    assertThat(cluster.read("/again/logs/2026-01-01/*")).isEqualTo("still\tarriving\n");
    assertThat(cluster.fs().exists(path("/again/logs/2026-01-01/_SUCCESS"))).isFalse();
    assertThat(cluster.fs().exists(path("/again/logs/2026-01-02/_SUCCESS"))).isTrue();
    assertThat(cluster.fs().getFileStatus(path("/again/logs")).getPermission())
        .hasToString("rwxrwx---");
  }

  @Test
  void leavesAnotherApplicationAlone(TestCluster cluster) throws Exception {
    cluster.write("/taken/app/workflow.xml", "someone else's".getBytes(UTF_8));

    Program deploy = cluster.deploy("--root", "/taken");

    assertThat(deploy.status()).isEqualTo(1);
    assertThat(deploy.err()).contains("/taken/app holds another Oozie application");
    assertThat(cluster.read("/taken/app/workflow.xml")).isEqualTo("someone else's");
    assertThat(cluster.fs().listStatus(path("/taken"))).hasSize(1);
  }
}
