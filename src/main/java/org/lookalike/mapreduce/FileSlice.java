package org.lookalike.mapreduce;

import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.lookalike.io.Packet;

/**
 * A byte range of a file.
 *
 * @param splittable whether the range may be cut further
 * @param descriptor what the reader needs to know of the file, such as its dialect
 */
public record FileSlice(Path file, long start, long length, boolean splittable, Packet descriptor) {
  public static FileSlice of(FileStatus status, boolean splittable, Packet descriptor) {
    return new FileSlice(status.getPath(), 0, status.getLen(), splittable, descriptor);
  }

  public long end() {
    return start + length;
  }
}
