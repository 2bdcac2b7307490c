package org.lookalike.mapreduce.local;

import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRConfig;

/** Whether jobs run in this process, and the classes that then stand in for Hadoop's. */
public final class LocalRunner {
  static final String FILE_CONTEXT = "fs.AbstractFileSystem.file.impl";

  /** By configuration key. */
  public static final Map<String, String> FILE_SYSTEMS =
      Map.of(
          "fs.file.impl",
          PlainLocalFileSystem.class.getName(),
          FILE_CONTEXT,
          PlainLocalFileSystem.Context.class.getName());

  private LocalRunner() {}

  public static boolean isUsed(Configuration conf) {
    return MRConfig.LOCAL_FRAMEWORK_NAME.equals(
        conf.getTrimmed(MRConfig.FRAMEWORK_NAME, MRConfig.LOCAL_FRAMEWORK_NAME));
  }

  /** The file of Hadoop's defaults that a key's value came from, or else the empty text. */
  public static String defaultsFileOf(Configuration conf, String key) {
    String[] sources = conf.getPropertySources(key);
    return sources != null && sources.length > 0 && sources[0].endsWith("-default.xml")
        ? sources[0]
        : "";
  }
}
