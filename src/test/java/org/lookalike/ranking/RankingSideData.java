package org.lookalike.ranking;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.lookalike.Drivers;
import org.lookalike.io.Packet;
import org.lookalike.mapreduce.JobPlan;

/** Stands in for a {@link RankingJob} around a mapper or a reducer. */
public final class RankingSideData {
  private RankingSideData() {}

  public static void configure(Configuration conf, Listing listing) {
    listing.putIn(conf);
    TopN.LONGEST.set(conf, listing.limit());
  }

  /** For one reducer and no floors. */
  public static JobPlan.SideData of(String... subjects) {
    return writer -> {
      Packet names = new Packet();
      Drivers.targets(subjects).names().write(names);
      writer.write(Cuts.bySubject(subjects.length, 1).pack());
      writer.write(names);
    };
  }

  /** Each row as its score, id, support and reasons. */
  public static List<String> show(Rows rows) {
    List<String> shown = new ArrayList<>();
    for (RowCursor row = new RowCursor(rows); row.next(); ) {
      String reasons = new String(row.bytes(), row.reasonsStart, row.reasonsLength, UTF_8);
      shown.add(row.key(0) + " " + row.support + " " + reasons);
    }
    return shown;
  }
}
