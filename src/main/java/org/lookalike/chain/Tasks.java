package org.lookalike.chain;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.Base64;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.lookalike.pack.Packet;

/** What a task gets from its driver: settings, side data and a share of the heap. */
public final class Tasks {
  /** The end of the side data's file name in the distributed cache. */
  public static final String SIDE_DATA = "lookalike-side-data";

  private static final long LARGEST_TABLE = 384L << 20;

  private Tasks() {}

  /** Settings travel packed, because Hadoop would expand {@code ${...}} in users' text. */
  public static void putSettings(Configuration conf, Packet settings) {
    byte[] bytes = Arrays.copyOf(settings.bytes(), settings.size());
    conf.set(Keys.SETTINGS, Base64.getEncoder().encodeToString(bytes));
  }

  public static Packet settings(Configuration conf) {
    byte[] bytes = Base64.getDecoder().decode(conf.get(Keys.SETTINGS, ""));
    return new Packet().putRaw(bytes, 0, bytes.length);
  }

  /**
   * Opens the task's copy of the side data. It goes by the copy's own path and not by the link in
   * the working directory, which tasks of the local runner share with everything else.
   */
  @SuppressWarnings("deprecation")
  public static PacketReader sideData(JobContext context) throws IOException {
    Path[] copies = context.getLocalCacheFiles();
    for (Path copy : copies == null ? new Path[0] : copies) {
      if (copy.getName().endsWith(SIDE_DATA)) {
        String path = copy.toUri().getPath();
        // The local runner hands over an escaped path.
        String plain = new File(path).exists() ? path : URI.create(path).getPath();
        return new PacketReader(context.getConfiguration(), new Path("file", null, plain));
      }
    }
    throw new IOException("the job's side data is not in the distributed cache");
  }

  /** The heap that a task's tables may fill before they spill or flush. */
  public static long tableBytes(Configuration conf) {
    long share = Runtime.getRuntime().maxMemory() / conf.getInt(Keys.TASKS_PER_HEAP, 1);
    return conf.getLongBytes(Keys.TABLE_BYTES, Math.min(LARGEST_TABLE, share / 5));
  }
}
