package org.lookalike.mapreduce;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** The settings of each kind of container's JVM. */
enum JavaOptions {
  MASTER(
      MRJobConfig.MR_AM_VMEM_MB,
      MRJobConfig.MR_AM_COMMAND_OPTS,
      MRJobConfig.MR_AM_ADMIN_COMMAND_OPTS,
      MRJobConfig.MR_AM_ENV),
  MAP(
      MRJobConfig.MAP_MEMORY_MB,
      MRJobConfig.MAP_JAVA_OPTS,
      MRJobConfig.MAPRED_MAP_ADMIN_JAVA_OPTS,
      MRJobConfig.MAP_ENV),
  REDUCE(
      MRJobConfig.REDUCE_MEMORY_MB,
      MRJobConfig.REDUCE_JAVA_OPTS,
      MRJobConfig.MAPRED_REDUCE_ADMIN_JAVA_OPTS,
      MRJobConfig.REDUCE_ENV);

  private static final Pattern COLLECTOR = Pattern.compile("-XX:\\+Use\\w+GC\\b");
  private static final Pattern HEAP = Pattern.compile("-Xmx\\S+");

  final String memoryKey;
  final String optionsKey;
  private final String adminKey;
  private final String environmentKey;

  JavaOptions(String memoryKey, String optionsKey, String adminKey, String environmentKey) {
    this.memoryKey = memoryKey;
    this.optionsKey = optionsKey;
    this.adminKey = adminKey;
    this.environmentKey = environmentKey;
  }

  /** The heap that the options ask for, in MB, or -1. The last one counts. */
  int heap(Configuration conf) {
    int heap = -1;
    for (Matcher option = HEAP.matcher(all(conf)); option.find(); ) {
      heap = JobConf.parseMaximumHeapSizeMB(option.group());
    }
    return heap;
  }

  /** Adds an option, unless the site or the user has a say on the same thing. */
  void suggest(Configuration conf, String option) {
    String present =
        all(conf) + " " + environment(conf) + " " + conf.getPropsWithPrefix(environmentKey);
    boolean chosen =
        COLLECTOR.matcher(option).matches()
            ? COLLECTOR.matcher(present).find()
            : present.contains(option.replaceAll("^-XX:[+-]?|(?<=^-XX:\\w{1,40})=.*", ""));
    if (!chosen) {
      conf.set(optionsKey, (option + " " + own(conf)).strip());
    }
  }

  void suggestJavaHome(Configuration conf, String home) {
    if (!environment(conf).contains("JAVA_HOME=")) {
      Tuning.suggest(conf, environmentKey + ".JAVA_HOME", home);
    }
  }

  private String all(Configuration conf) {
    return conf.get(adminKey, "") + " " + own(conf);
  }

  /** Unexpanded, so that a variable in it is still the container's to fill. */
  private String own(Configuration conf) {
    String own = conf.getRaw(optionsKey);
    String shared = this == MASTER ? null : conf.getRaw("mapred.child.java.opts");
    return own != null ? own : Objects.requireNonNullElse(shared, "");
  }

  private String environment(Configuration conf) {
    return conf.get(environmentKey, this == MASTER ? "" : conf.get("mapred.child.env", ""));
  }
}
