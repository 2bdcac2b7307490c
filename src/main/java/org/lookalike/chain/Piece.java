package org.lookalike.chain;

import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.lookalike.pack.Packet;

/**
 * A byte range of a file.
 *
 * @param splittable whether the range may be cut further
 * @param note what the reader needs to know of the file, such as its dialect
 */
public record Piece(Path file, long start, long length, boolean splittable, Packet note) {
  public static Piece whole(FileStatus status, boolean splittable, Packet note) {
    return new Piece(status.getPath(), 0, status.getLen(), splittable, note);
  }

  public long end() {
    return start + length;
  }
}
