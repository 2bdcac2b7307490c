package org.lookalike.model.forecast;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.lookalike.io.Packet;
import org.lookalike.io.TopK;
import org.lookalike.model.SiteWeight;
import org.lookalike.store.Stored;

/** A site's votes in one column: their sum, how many gave them, and how many could have. */
record Poll(String site, int column, double votes, long voters, long visitors) {
  /** How many sites a column keeps. */
  static final int KEPT = 1000;

  static final Comparator<Poll> NEAREST_FIRST =
      Comparator.comparingDouble((Poll poll) -> -nearness(poll.votes, poll.visitors))
          .thenComparing(poll -> poll.site.getBytes(UTF_8), Arrays::compareUnsigned);

  /** Visitors who count as not having voted, so that a rare site's few votes weigh less. */
  private static final int ABSTAINERS = 10;

  static double nearness(double votes, long visitors) {
    return votes * votes / (double) visitors;
  }

  /** A column's weights, under which the average of so many users' sums is 1. */
  static List<SiteWeight> weights(List<Poll> polls, long users, int column) {
    double total = 0;
    for (Poll poll : polls) {
      total += poll.share() * (double) poll.visitors;
    }
    double scale = (double) users / total;
    return polls.stream()
        .map(poll -> new SiteWeight(poll.site, column, poll.share() * scale, poll.voters))
        .toList();
  }

  private double share() {
    return votes / (double) (visitors + ABSTAINERS);
  }

  void write(Packet out) {
    out.putText(site).putNumber(column).putDouble(votes).putNumber(voters).putNumber(visitors);
  }

  /** Each column's nearest sites, from those that the reducers kept. */
  static List<List<Poll>> nearest(Stored polled, int columns) throws IOException {
    List<TopK<Poll>> best =
        Stream.generate(() -> new TopK<>(KEPT, NEAREST_FIRST)).limit(columns).toList();
    polled.forEachPacket(
        packet -> {
          while (packet.hasMore()) {
            Poll poll =
                new Poll(
                    packet.getText(),
                    packet.getInt(),
                    packet.getDouble(),
                    packet.getNumber(),
                    packet.getNumber());
            best.get(poll.column).offer(poll);
          }
        });
    return best.stream().map(TopK::sorted).toList();
  }
}
