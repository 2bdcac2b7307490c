package org.lookalike.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.crypto.key.KeyProvider;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.mapreduce.v2.MiniMRYarnCluster;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.YarnApplicationState;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.log4j.FileAppender;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.PatternLayout;

/**
 * HDFS, YARN and the history server in this JVM, with Kerberos and a KMS. Clients and containers
 * are real processes.
 */
final class TestCluster implements AutoCloseable {
  static final String QUEUE = "audiences";
  static final String USER = System.getProperty("user.name");
  static final Path LOGS = Program.PROJECT.resolve("target/cluster-logs");

  /** Outside the checkout, because YARN cannot run in a path with a space. */
  final Path directory = Files.createTempDirectory("lookalike-it");

  final Realm realm;

  private final MiniDFSCluster hdfs;
  private final MiniMRYarnCluster yarn;
  private final YarnClient yarnClient = YarnClient.createYarnClient();
  private final Installation installation;

  TestCluster() throws Exception {
    logToFile();
    System.setProperty("test.build.data", directory.resolve("data").toString());
    realm = new Realm(directory.resolve("realm"));
    logToFile();
    installation = new Installation(directory.resolve("hadoop"), realm);
    Configuration conf =
        new Configuration() {
          /** The minicluster would put the default executor in the place of ours. */
          @Override
          public void setClass(String key, Class<?> value, Class<?> kind) {
            if (!key.equals(YarnConfiguration.NM_CONTAINER_EXECUTOR)) {
              super.setClass(key, value, kind);
            }
          }
        };
    Configuration ours = new Configuration(false);
    ours.addResource("cluster/daemons.xml");
    // Set, not added as a resource, or the files in Hadoop's test jars would override them.
    ours.forEach(setting -> conf.set(setting.getKey(), setting.getValue()));
    conf.set("hadoop.tmp.dir", directory.resolve("tmp").toString());
    conf.set("hadoop.proxyuser." + USER + ".hosts", "*");
    conf.set("hadoop.proxyuser." + USER + ".users", USER);
    realm.secure(conf);
    // The KMS makes its own the default, and web servers that share one delete it under each other.
    conf.set("hadoop.http.temp.dir", "");
    hdfs = new MiniDFSCluster.Builder(conf, directory.resolve("hdfs").toFile()).build();
    conf.set("fs.defaultFS", nameNode());
    yarn = new MiniMRYarnCluster("lookalike", 2);
    yarn.init(conf);
    yarn.start();
    // The minicluster leaves this at port 0.
    int history = yarn.getHistoryServer().getClientService().getBindAddress().getPort();
    yarn.getConfig().set("mapreduce.jobhistory.address", "localhost:" + history);
    installation.configure(yarn.getConfig());
    yarnClient.init(yarn.getConfig());
    yarnClient.start();
  }

  static void logToFile() throws IOException {
    Logger root = Logger.getRootLogger();
    root.removeAllAppenders();
    root.setLevel(Level.INFO);
    root.addAppender(
        new FileAppender(new PatternLayout("%d %p %c{1}: %m%n"), LOGS + "/daemons.log", false));
  }

  String nameNode() {
    return "hdfs://localhost:" + hdfs.getNameNodePort();
  }

  String resourceManager() {
    return yarn.getConfig().get("yarn.resourcemanager.address");
  }

  Installation installation() {
    return installation;
  }

  FileSystem fs() throws IOException {
    return hdfs.getFileSystem();
  }

  static org.apache.hadoop.fs.Path path(String text) {
    return new org.apache.hadoop.fs.Path(text);
  }

  void write(String file, byte[] content) throws IOException {
    try (OutputStream out = fs().create(path(file))) {
      out.write(content);
    }
  }

  void upload(Path local, String remote) throws IOException {
    FileUtil.copy(local.toFile(), fs(), path(remote), false, fs().getConf());
  }

  /** The text of the files that match, in the order of their names. */
  String read(String glob) throws IOException {
    FileStatus[] files = fs().globStatus(path(glob));
    Arrays.sort(files);
    StringBuilder text = new StringBuilder();
    for (FileStatus file : files) {
      try (InputStream in = fs().open(file.getPath())) {
        text.append(new String(in.readAllBytes(), UTF_8));
      }
    }
    return text.toString();
  }

  /** Runs {@code hadoop jar lookalike.jar}. */
  Program lookalike(List<String> args) throws IOException, InterruptedException {
    return Program.run(command(args));
  }

  ProcessBuilder command(List<String> args) {
    List<String> command = new ArrayList<>(List.of(installation.hadoop().toString()));
    command.addAll(List.of("jar", Program.JAR.toString()));
    command.addAll(args);
    return new ProcessBuilder(command).directory(directory.toFile());
  }

  /** Makes a directory that is an encryption zone, with a key of its own. */
  void makeZone(String zone) throws Exception {
    String key = zone.replace('/', 'k');
    KeyProvider keys = hdfs.getFileSystem().getKeyProvider();
    keys.createKey(key, KeyProvider.options(fs().getConf()));
    keys.flush();
    fs().mkdirs(path(zone));
    hdfs.getFileSystem().createEncryptionZone(path(zone), key);
  }

  YarnClient yarn() {
    return yarnClient;
  }

  /** Where the DataNode and the NodeManagers keep their files, and the containers their logs. */
  List<Path> disks() {
    return List.of(directory.resolve("hdfs/data"), yarn.getTestWorkDir().toPath());
  }

  /** The first application with the tag, once it is running. */
  ApplicationReport awaitRunning(String tag) throws Exception {
    Instant deadline = Instant.now().plusSeconds(120);
    for (; Instant.now().isBefore(deadline); Thread.sleep(50)) {
      for (ApplicationReport report : yarnClient.getApplications()) {
        if (report.getApplicationTags().contains(tag)
            && report.getYarnApplicationState().compareTo(YarnApplicationState.RUNNING) >= 0) {
          return report;
        }
      }
    }
    throw new IOException("no application tagged " + tag + " ran; see " + LOGS);
  }

  /** Runs bin/deploy, as a user with a hadoop command on the PATH would. */
  Program deploy(String... args) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(Program.PROJECT + "/bin/deploy"));
    command.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(command);
    String bin = installation.hadoop().getParent().toString();
    builder.environment().merge("PATH", bin, (path, first) -> first + ":" + path);
    return Program.run(builder);
  }

  /** Oldest first. */
  List<ApplicationReport> applicationsTagged(String tag) throws Exception {
    List<ApplicationReport> reports = new ArrayList<>(yarnClient.getApplications());
    reports.removeIf(report -> !report.getApplicationTags().contains(tag));
    reports.sort((a, b) -> a.getApplicationId().compareTo(b.getApplicationId()));
    return reports;
  }

  /** What the job history recorded of them. */
  List<FinishedJob> jobsTagged(String tag) throws Exception {
    List<FinishedJob> jobs = new ArrayList<>();
    for (ApplicationReport report : applicationsTagged(tag)) {
      jobs.add(FinishedJob.read(fs(), report));
    }
    return jobs;
  }

  @Override
  public void close() throws IOException {
    yarnClient.stop();
    yarn.stop();
    keepContainerLogs();
    hdfs.shutdown();
    realm.close();
    FileUtil.fullyDelete(directory.toFile());
  }

  private void keepContainerLogs() throws IOException {
    try (Stream<Path> files = Files.walk(yarn.getTestWorkDir().toPath())) {
      for (Path file :
          files
              .filter(each -> each.toString().matches(".*logDir.*/(stdout|stderr|syslog)"))
              .toList()) {
        Path folder = Files.createDirectories(LOGS.resolve(file.getParent().getFileName()));
        Files.copy(file, folder.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }
}
