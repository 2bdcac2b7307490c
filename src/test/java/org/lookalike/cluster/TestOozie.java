package org.lookalike.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.oozie.client.OozieClient;
import org.apache.oozie.client.WorkflowJob;
import org.apache.oozie.local.LocalOozie;

/** The real Oozie engine, on Derby, submitting to the test cluster. */
final class TestOozie implements AutoCloseable {
  private final TestCluster cluster;

  TestOozie(TestCluster cluster) throws Exception {
    this.cluster = cluster;
    Path home = cluster.directory.resolve("oozie");
    Path conf = home.resolve("conf");
    Files.createDirectories(conf.resolve("action-conf"));
    Files.copy(
        cluster.installation().conf().resolve("core-site.xml"),
        Files.createDirectories(conf.resolve("hadoop-conf")).resolve("core-site.xml"));
    for (String name : List.of("oozie-site.xml", "oozie-log4j.properties")) {
      try (InputStream in = TestOozie.class.getResourceAsStream("/cluster/" + name)) {
        Files.copy(in, conf.resolve(name));
      }
    }
    for (Path jar : Installation.testJars()) {
      if (jar.getFileName().toString().matches("(oozie-sharelib-oozie|json-simple)-.*")) {
        cluster.upload(jar, "/sharelib/lib_20260101000000/oozie/" + jar.getFileName());
      }
    }
    System.setProperty("oozie.home.dir", home.toString());
    System.setProperty("oozie.data.dir", home.resolve("data").toString());
    System.setProperty("oozie.log.dir", TestCluster.LOGS.toString());
    System.setProperty("oozie.log4j.file", "oozie-log4j.properties");
    System.setProperty("derby.stream.error.file", TestCluster.LOGS + "/derby.log");
    System.setProperty("test.name.node", cluster.nameNode());
    System.setProperty("test.principal", cluster.realm.principal());
    System.setProperty("test.keytab", cluster.realm.keytab().toString());
    LocalOozie.start();
  }

  OozieClient workflows() {
    return LocalOozie.getClient(TestCluster.USER);
  }

  OozieClient coordinators() {
    return LocalOozie.getClientCoord(TestCluster.USER);
  }

  /** The shipped properties, edited as their comments tell a user to. */
  Properties properties(String root) throws IOException {
    return properties("jobs/job.properties", root);
  }

  Properties properties(String file, String root) throws IOException {
    Properties properties = new Properties();
    try (Reader in = Files.newBufferedReader(Program.PROJECT.resolve(file))) {
      properties.load(in);
    }
    properties.setProperty("nameNode", cluster.nameNode());
    properties.setProperty("resourceManager", cluster.resourceManager());
    properties.setProperty("queue", TestCluster.QUEUE);
    properties.setProperty("root", "${nameNode}" + root);
    properties.setProperty(OozieClient.USER_NAME, TestCluster.USER);
    return properties;
  }

  Properties oneDay(String root, String day) throws IOException {
    Properties properties = properties(root);
    properties.put(OozieClient.APP_PATH, properties.remove(OozieClient.COORDINATOR_APP_PATH));
    properties.setProperty("day", day);
    return properties;
  }

  WorkflowJob awaitWorkflow(String id) throws Exception {
    return await(
        () -> workflows().getJobInfo(id),
        job -> Stream.of("PREP", "RUNNING").noneMatch(job.getStatus().name()::equals));
  }

  static <T> T await(Callable<T> look, Predicate<T> done) throws Exception {
    Instant deadline = Instant.now().plus(Duration.ofMinutes(15));
    for (T seen = look.call(); ; seen = look.call()) {
      if (done.test(seen)) {
        return seen;
      }
      if (Instant.now().isAfter(deadline)) {
        throw new AssertionError("still " + seen + "; see " + TestCluster.LOGS);
      }
      Thread.sleep(250);
    }
  }

  @Override
  public void close() {
    LocalOozie.stop();
  }
}
