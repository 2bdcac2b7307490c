package org.lookalike.cluster;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/**
 * A Hadoop installation for clients and containers. A minicluster would hand them this JVM's class
 * path, which hides whatever the job jar lacks.
 */
final class Installation {
  private static final Pattern NOT_HADOOPS =
      Pattern.compile(
          "lookalike.*|.*-tests\\.jar|(lucene|fastutil|ejml|jspecify|oozie|openjpa|derby|xerces"
              + "|xml-apis|json-simple|apache-|junit|jqwik|assertj|archunit|mrunit|mockito"
              + "|powermock|byte-buddy|surefire).*");

  private static final List<String> ADDRESSES =
      List.of(
          "fs.defaultFS",
          "yarn.resourcemanager.address",
          "yarn.resourcemanager.scheduler.address",
          "yarn.resourcemanager.webapp.address",
          "mapreduce.jobhistory.address",
          "mapreduce.jobhistory.webapp.address",
          "mapreduce.jobhistory.done-dir",
          "mapreduce.jobhistory.intermediate-done-dir");

  private final Path home;
  private final Realm realm;

  Installation(Path home, Realm realm) throws IOException {
    this.realm = realm;
    this.home = home;
    Files.createDirectories(conf());
    Path lib = Files.createDirectories(home.resolve("lib"));
    for (Path jar : testJars()) {
      if (!NOT_HADOOPS.matcher(jar.getFileName().toString()).matches()) {
        Files.createSymbolicLink(lib.resolve(jar.getFileName()), jar);
      }
    }
    pack("org/lookalike/cluster/faults", lib.resolve("faults.jar"));
    pack("org/apache/hadoop/io", home.resolve("first.jar"));
    writeHadoopCommand();
  }

  static List<Path> testJars() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> entry.endsWith(".jar"))
        .map(Path::of)
        .toList();
  }

  Path hadoop() {
    return home.resolve("bin/hadoop");
  }

  Path conf() {
    return home.resolve("conf");
  }

  String classPath() {
    return conf() + ":" + home + "/first.jar:" + home + "/lib/*";
  }

  String javaOptions() {
    return Program.QUICK_JVM + " " + realm.javaOption();
  }

  static void write(Configuration settings, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      settings.writeXml(out);
    }
  }

  /** Writes the site's settings, once the cluster has chosen its ports. */
  void configure(Configuration cluster) throws IOException {
    Configuration site = new Configuration(false);
    site.addResource("cluster/site.xml");
    site.set("test.jvm", javaOptions());
    realm.siteSettings().forEach(site::set);
    ADDRESSES.forEach(key -> site.set(key, cluster.get(key)));
    site.set("yarn.application.classpath", classPath().replace(':', ','));
    site.set("mapreduce.application.classpath", classPath().replace(':', ','));
    // Hadoop reads each of these after a file of defaults, so each must repeat the settings.
    for (String name : List.of("core", "hdfs", "mapred", "yarn")) {
      write(site, conf().resolve(name + "-site.xml"));
    }
    Files.copy(
        Program.PROJECT.resolve("cluster/conf/log4j.properties"),
        conf().resolve("log4j.properties"));
  }

  private static void pack(String directory, Path jar) throws IOException {
    Path classes = Program.PROJECT.resolve("target/test-classes");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.list(classes.resolve(directory))) {
      for (Path file : files.toList()) {
        out.putNextEntry(new JarEntry(classes.relativize(file).toString()));
        Files.copy(file, out);
      }
    }
  }

  private void writeHadoopCommand() throws IOException {
    Files.createDirectories(hadoop().getParent());
    Files.writeString(
        hadoop(),
        """
        #!/bin/sh
        case $1 in fs) class=fs.FsShell ;; jar) class=util.RunJar ;; esac
        shift
        export KRB5PRINCIPAL='%s' KRB5KEYTAB='%s'
        exec '%s/bin/java' %s -cp '%s' "org.apache.hadoop.$class" "$@"
        """
            .formatted(
                realm.principal(), realm.keytab(), Program.JAVA_HOME, javaOptions(), classPath()));
    Files.setPosixFilePermissions(hadoop(), PosixFilePermissions.fromString("rwx------"));
  }
}
