package org.lookalike.mapreduce;

import static org.apache.hadoop.mapreduce.MRJobConfig.IO_SORT_MB;
import static org.apache.hadoop.mapreduce.MRJobConfig.JOB_CANCEL_DELEGATION_TOKEN;
import static org.apache.hadoop.mapreduce.MRJobConfig.JOB_UBERTASK_ENABLE;
import static org.apache.hadoop.mapreduce.MRJobConfig.MAP_JAVA_OPTS;
import static org.apache.hadoop.mapreduce.MRJobConfig.MAP_MEMORY_MB;
import static org.apache.hadoop.mapreduce.MRJobConfig.MR_AM_COMMAND_OPTS;
import static org.apache.hadoop.mapreduce.MRJobConfig.MR_AM_VMEM_MB;
import static org.apache.hadoop.mapreduce.MRJobConfig.REDUCE_JAVA_OPTS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.security.token.Token;
import org.junit.jupiter.api.Test;

/** What a job asks of YARN. */
class ContainersTest {
  private static final long MB = 1 << 20;
  private static final Containers LITTLE = new Containers(1, MB, MB, MB, 0);
  private static final Containers MEDIUM = new Containers(4, 800 * MB, 256 * MB, 800 * MB, 0);
  private static final Containers MANY_WEIGHTS =
      new Containers(3, 150 * MB, 64 * MB, 900 * MB, 400 * MB);

  private final JobConf conf = new JobConf();

  @Test
  void onlyAJobOfFewTasksAndLittleSideDataRunsInItsMaster() {
    assertThat(LITTLE.fitMaster(conf)).isTrue();
    assertThat(MEDIUM.fitMaster(conf)).isTrue();
    assertThat(MANY_WEIGHTS.fitMaster(conf)).isFalse();
    assertThat(new Containers(5, MB, MB, MB, 0).fitMaster(conf)).isFalse();
    assertThat(new Containers(1, MB, MB, 5000 * MB, 0).fitMaster(conf)).isFalse();
    conf.setBoolean(JOB_UBERTASK_ENABLE, false);
    assertThat(LITTLE.fitMaster(conf)).isFalse();
  }

  @Test
  void tasksInTheMasterGetTheMemoryThatWasAskedForThem() {
    conf.set(MAP_JAVA_OPTS, "-Xmx3g");
    JobConf fixed = new JobConf(conf);
    fixed.setInt(MR_AM_VMEM_MB, 2048);

    assertThat(LITTLE.fitMaster(fixed)).isFalse();
    assertThat(LITTLE.fitMaster(conf)).isTrue();
    LITTLE.inMaster(conf);
    assertThat(JavaOptions.MASTER.heap(conf)).isBetween(3072, conf.getInt(MR_AM_VMEM_MB, 0) - 256);
  }

  @Test
  void containersGrowWithTheSideDataUnlessTheirSizeIsSet() {
    JobConf usual = new JobConf();
    MEDIUM.separate(usual);
    JobConf fixed = new JobConf();
    fixed.setInt(MAP_MEMORY_MB, 1024);
    MANY_WEIGHTS.separate(fixed);
    MANY_WEIGHTS.separate(conf);

    assertThat(usual.getInt(MAP_MEMORY_MB, 0)).isEqualTo(-1);
    assertThat(usual.getInt(IO_SORT_MB, 0)).isBetween(257, 310);
    assertThat(conf.getInt(MAP_MEMORY_MB, 0)).isEqualTo(2048);
    assertThat(fixed.getInt(MAP_MEMORY_MB, 0)).isEqualTo(1024);
    assertThat(fixed.getInt(IO_SORT_MB, 0)).isLessThan(32);
  }

  @Test
  void theSitesJavaOptionsWin() throws IOException {
    conf.set("mapred.child.java.opts", "-XX:+UseG1GC -XX:TieredStopAtLevel=4");
    conf.set(REDUCE_JAVA_OPTS, "-XX:+UsePerfData");
    conf.set("mapreduce.map.env", "JAVA_HOME=/theirs");
    conf.set(Keys.JAVA, "/opt/jdk17");
    Job job = Job.getInstance(conf);
    Configuration used = job.getConfiguration();

    LITTLE.separate(used);
    ContainerJava.apply(job);

    assertThat(used.get(MAP_JAVA_OPTS))
        .endsWith("-XX:+UseG1GC -XX:TieredStopAtLevel=4")
        .doesNotContain("Serial", "=1");
    assertThat(used.get(REDUCE_JAVA_OPTS))
        .contains("Serial", "Level=1")
        .doesNotContain("-XX:-UsePerfData");
    assertThat(used.get("mapreduce.map.env.JAVA_HOME")).isNull();
    assertThat(used.get("mapreduce.reduce.env.JAVA_HOME")).isEqualTo("/opt/jdk17");
  }

  @Test
  void aContainerThatYarnKilledForItsSizeNamesTheSettings() {
    String killed = "is running 8B beyond the 'PHYSICAL' memory limit. Current usage: 1.6 GB";

    assertThat(JobFailure.remedy(killed, JavaOptions.MASTER, conf))
        .contains(MR_AM_VMEM_MB, MR_AM_COMMAND_OPTS);
    assertThat(JobFailure.remedy("disk full", JavaOptions.MAP, conf)).isEmpty();
  }

  @Test
  void aJobsOwnTokensAreNotSharedAndLentOnesAreNotCancelled() throws IOException {
    Tokens.newJob(conf).getCredentials().addToken(new Text("fetched"), new Token<>());
    Job second = Tokens.newJob(conf);
    conf.getCredentials().addToken(new Text("lent"), new Token<>());
    Job third = Tokens.newJob(conf);

    assertThat(second.getCredentials().getAllTokens()).isEmpty();
    assertThat(second.getConfiguration().getBoolean(JOB_CANCEL_DELEGATION_TOKEN, true)).isTrue();
    assertThat(third.getCredentials().getTokenMap()).containsOnlyKeys(new Text("lent"));
    assertThat(third.getConfiguration().getBoolean(JOB_CANCEL_DELEGATION_TOKEN, true)).isFalse();
  }
}
