package org.lookalike.predict;

import org.apache.hadoop.conf.Configuration;
import org.lookalike.chain.Tasks;
import org.lookalike.pack.Packet;

/**
 * What a ranking lists.
 *
 * @param limit the most rows for a subject, or {@link #ALL}
 */
public record Listing(int subjects, long limit, boolean explain) {
  public static final long ALL = Long.MAX_VALUE;

  public Packet pack() {
    return new Packet().putNumber(subjects).putNumber(limit).putNumber(explain ? 1 : 0);
  }

  public static Listing read(Packet packet) {
    return new Listing(packet.getInt(), packet.getNumber(), packet.getInt() == 1);
  }

  static Listing of(Configuration conf) {
    return read(Tasks.settings(conf));
  }
}
