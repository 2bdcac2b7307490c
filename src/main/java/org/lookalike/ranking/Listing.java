package org.lookalike.ranking;

import org.apache.hadoop.conf.Configuration;
import org.lookalike.io.Packet;
import org.lookalike.mapreduce.Setting;

/**
 * What a ranking lists.
 *
 * @param limit the most rows for a subject, or {@link #ALL}
 */
public record Listing(int subjects, long limit, boolean explain) {
  public static final long ALL = Long.MAX_VALUE;

  private static final Setting<Integer> SUBJECTS =
      new Setting<>("ranking.subjects", Integer::valueOf);
  private static final Setting<Long> LIMIT = new Setting<>("ranking.limit", Long::valueOf);
  private static final Setting<Boolean> EXPLAIN =
      new Setting<>("ranking.explain", Boolean::valueOf);

  public void putIn(Configuration conf) {
    SUBJECTS.set(conf, subjects);
    LIMIT.set(conf, limit);
    EXPLAIN.set(conf, explain);
  }

  public Packet pack() {
    return new Packet().putNumber(subjects).putNumber(limit).putNumber(explain ? 1 : 0);
  }

  public static Listing read(Packet packet) {
    return new Listing(packet.getInt(), packet.getNumber(), packet.getInt() == 1);
  }

  public static Listing of(Configuration conf) {
    return new Listing(SUBJECTS.get(conf), LIMIT.get(conf), EXPLAIN.get(conf));
  }
}
