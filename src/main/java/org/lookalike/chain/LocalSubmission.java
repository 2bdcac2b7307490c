package org.lookalike.chain;

import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;
import org.jspecify.annotations.Nullable;

/** Submits a job to the local runner, which takes two things from the process and not the job. */
final class LocalSubmission {
  /** The runner writes and parses every setting twice for each job, and half are YARN's. */
  private static final String YARN_DEFAULTS = "yarn-default.xml";

  private LocalSubmission() {}

  static void dropYarnDefaults(Configuration conf) {
    List<String> keys = new ArrayList<>(conf.getPropsWithPrefix("yarn.").keySet());
    for (String key : keys) {
      String[] sources = conf.getPropertySources("yarn." + key);
      if (sources != null && sources.length > 0 && sources[0].equals(YARN_DEFAULTS)) {
        conf.unset("yarn." + key);
      }
    }
  }

  /** The runner links cache files into user.dir, which must not be the user's own directory. */
  static synchronized void submit(Job job, String linkDirectory)
      throws IOException, InterruptedException, ClassNotFoundException {
    Thread thread = Thread.currentThread();
    ClassLoader loader = thread.getContextClassLoader();
    String userDirectory = System.setProperty("user.dir", linkDirectory);
    try {
      thread.setContextClassLoader(new WithoutYarnDefaults(loader));
      job.submit();
    } finally {
      thread.setContextClassLoader(loader);
      System.setProperty("user.dir", userDirectory);
    }
  }

  private static final class WithoutYarnDefaults extends ClassLoader {
    WithoutYarnDefaults(ClassLoader parent) {
      super(parent);
    }

    @Override
    public @Nullable URL getResource(String name) {
      return name.equals(YARN_DEFAULTS) ? null : super.getResource(name);
    }
  }
}
