package org.lookalike.mapreduce;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.UsageException;
import org.lookalike.base.Words;
import org.lookalike.io.Locations;

/** Gives a job's containers the Java that {@link Keys#JAVA} names. */
final class ContainerJava {
  private static final String LINK = "lookalike-java";

  private ContainerJava() {}

  static void apply(Job job) throws IOException {
    Configuration conf = job.getConfiguration();
    // Hadoop adds this only from 3.4 on, and only if the node's own Java is 17.
    JavaOptions.MASTER.suggest(conf, "--add-opens=java.base/java.lang=ALL-UNNAMED");
    String home = conf.getTrimmed(Keys.JAVA, "");
    if (home.isEmpty()) {
      return;
    }
    if (home.matches(".*\\.(tar\\.gz|tgz|tar)")) {
      Path archive = Locations.parse(conf, home);
      if (!archive.getFileSystem(conf).exists(archive)) {
        throw new LookalikeException(
            Keys.JAVA
                + " names "
                + Locations.show(archive)
                + ", which does not exist. 'bin/deploy --java ship' makes one.");
      }
      job.addCacheArchive(URI.create(archive.toUri() + "#" + LINK));
      home = "./" + LINK;
    } else if (!home.matches("(/[A-Za-z0-9._+@-]+)+/?")) {
      throw new UsageException(
          Keys.JAVA
              + " takes the absolute path of a Java on the nodes, or a .tar.gz of one, not "
              + Words.quote(home)
              + ".");
    }
    for (JavaOptions container : JavaOptions.values()) {
      container.setJavaHome(conf, home);
      // The site's options were written for the nodes' own Java.
      container.suggest(conf, "-XX:+IgnoreUnrecognizedVMOptions", "IgnoreUnrecognizedVMOptions");
    }
  }
}
