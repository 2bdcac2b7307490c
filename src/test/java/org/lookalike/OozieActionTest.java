package org.lookalike;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.junit.jupiter.api.Test;
import org.lookalike.mapreduce.Tuning;

class OozieActionTest {
  private final Configuration server = new JobConf();

  /** Oozie hands the action its whole configuration as a file. */
  private Configuration settings() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    server.writeXml(file);
    Configuration action = new Configuration(false);
    action.addResource(new ByteArrayInputStream(file.toByteArray()), "action.xml");
    return OozieAction.jobSettings(action, "/launcher/container_tokens");
  }

  @Test
  void ourTuningReplacesHadoopsDefaults() throws IOException {
    Configuration conf = settings();
    Tuning.suggest(conf, "mapreduce.job.reduces", 40);
    assertThat(conf.get("mapreduce.job.reduces")).isEqualTo("40");
  }

  @Test
  void theWorkflowsSettingWinsEvenWhenItEqualsTheDefault() throws IOException {
    server.set("mapreduce.job.reduces", "1");
    Configuration conf = settings();
    Tuning.suggest(conf, "mapreduce.job.reduces", 40);
    assertThat(conf.get("mapreduce.job.reduces")).isEqualTo("1");
  }

  @Test
  void anOldNameStillCounts() throws IOException {
    server.set("mapred.job.queue.name", "nightly");
    assertThat(settings().get("mapreduce.job.queuename")).isEqualTo("nightly");
  }

  @Test
  void jobsGetTagsAndTokensButNotTheLaunchersFiles() throws IOException {
    server.set("mapreduce.job.tags", "lookalike,");
    server.set("oozie.child.mapreduce.job.tags", "oozie-12ab");
    server.set("mapreduce.job.cache.files", "hdfs:/sharelib/oozie.jar");
    Configuration conf = settings();
    assertThat(conf.get("mapreduce.job.tags")).isEqualTo("lookalike,oozie-12ab");
    assertThat(conf.get("mapreduce.job.credentials.binary"))
        .isEqualTo("/launcher/container_tokens");
    assertThat(conf.get("mapreduce.job.cache.files")).isNull();
  }

  @Test
  void onlyFlagsWithoutAValueAreLeftOut() {
    assertThat(
            OozieAction.withoutEmptyFlags("rate", "--ratings=", null, "--input=a=", "--overwrite"))
        .containsExactly("rate", "--input=a=", "--overwrite");
  }
}
