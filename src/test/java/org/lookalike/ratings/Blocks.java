package org.lookalike.ratings;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lookalike.input.Visit;
import org.lookalike.pack.Exact;
import org.lookalike.pack.IdList;
import org.lookalike.pack.Packet;

/** Makes and reads visits and blocks for tests. A visit is written "user site amount". */
public final class Blocks {
  private Blocks() {}

  static Packet visits(List<String> lines) {
    Packet packet = new Packet();
    for (String line : lines) {
      String[] fields = line.split(" ");
      IdList ids = new IdList();
      long[] amount = new long[Exact.WIDTH];
      Exact.set(amount, 0, Double.parseDouble(fields[2]));
      new Visit()
          .amount(amount[0], amount[1], 1)
          .write(packet, ids, ids.add(fields[0]), ids, ids.add(fields[1]));
    }
    return packet;
  }

  public static RatingBlock of(String... lines) {
    Tally tally = new Tally();
    tally.add(visits(List.of(lines)));
    tally.closeBucket();
    return new RatingBlock().decode(new BlockEncoder(false).encode(tally));
  }

  /** Ratings by "user site". */
  static Map<String, Double> ratings(RatingBlock block) {
    Map<String, Double> ratings = new TreeMap<>();
    for (int user = 0; user < block.users().size(); user++) {
      double[] own = block.ratings(user);
      for (int pair = block.firstPair(user); pair < block.firstPair(user + 1); pair++) {
        ratings.put(
            block.users().text(user) + " " + block.sites().text(block.site(pair)),
            own[pair - block.firstPair(user)]);
      }
    }
    return ratings;
  }
}
