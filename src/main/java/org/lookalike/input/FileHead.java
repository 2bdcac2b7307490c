package org.lookalike.input;

import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.lookalike.io.Locations;

/**
 * How a file's content begins, read once for all who look at it.
 *
 * @param complete whether these bytes are all of it
 */
@SuppressWarnings("ArrayRecordComponent")
public record FileHead(FileStatus status, byte[] bytes, boolean complete, boolean compressed) {
  public static final int BYTES = 256 << 10;
  public static final int LONGEST_LINE = 1 << 20;

  public static FileHead read(Configuration conf, FileStatus file) throws IOException {
    try (DataFiles.Opened in = DataFiles.open(conf, file.getPath())) {
      byte[] head = in.readNBytes(BYTES);
      int wanted = BYTES;
      if (head.length == wanted && !hasBreak(head)) {
        // Enough for the longest line in the widest encoding.
        wanted += 4 * LONGEST_LINE;
        head = Arrays.copyOf(head, wanted);
        head = Arrays.copyOf(head, BYTES + in.readNBytes(head, BYTES, wanted - BYTES));
      }
      return new FileHead(file, head, head.length < wanted, in.isCompressed());
    }
  }

  private static boolean hasBreak(byte[] bytes) {
    for (byte b : bytes) {
      if (b == '\n' || b == '\r') {
        return true;
      }
    }
    return false;
  }

  /** The file's name, for messages. */
  public String name() {
    return Locations.show(status.getPath());
  }
}
