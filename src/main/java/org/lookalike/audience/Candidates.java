package org.lookalike.audience;

import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;
import org.lookalike.model.MemberCounts;
import org.lookalike.model.Membership;
import org.lookalike.model.Subjects;
import org.lookalike.model.Weights;
import org.lookalike.ranking.ScoreSample;
import org.lookalike.ranking.TopN;
import org.lookalike.ratings.RatingBlock;

/** Who may be listed for a subject, whatever their score: neither its members nor the excluded. */
final class Candidates {
  private final Membership membership;
  private final MemberCounts members;
  private final ExcludedUsers excluded;
  private final double sampleRate;

  /** For each user of the block, whether they are a candidate for no subject. */
  private boolean[] leftOut = {};

  /** Reads what {@link #write} wrote. */
  Candidates(Configuration conf, PacketReader sideData) throws IOException {
    Subjects subjects = Subjects.read(sideData);
    membership = new Membership(subjects);
    members = new MemberCounts(subjects);
    members.add(sideData.require());
    excluded = new ExcludedUsers(conf, sideData);
    sampleRate = ScoreSample.rate(conf);
  }

  static void write(
      Weights weights, Exclusions exclusions, ExcludedLists lists, PacketWriter writer)
      throws IOException {
    weights.subjects().write(writer);
    writer.write(weights.memberCounts().pack());
    writer.write(exclusions.packSites());
    lists.write(writer);
  }

  /** Finds a block's candidates, and tells {@code top} how many they are. */
  void bind(RatingBlock block, TopN top) throws IOException, InterruptedException {
    leftOut = excluded.in(block);
    membership.findAndHide(block);
    int others = 0;
    for (int user = 0; user < leftOut.length; user++) {
      leftOut[user] |= sampleRate < 1 && !ScoreSample.draws(sampleRate, block.users(), user);
      others += leftOut[user] ? 0 : 1;
    }
    int[] counts = new int[top.subjects()];
    Arrays.fill(counts, others);
    Membership.ByUser of = membership.members();
    for (int user : of.users()) {
      for (int at = of.first(user); !leftOut[user] && at < of.first(user + 1); at++) {
        counts[of.subject(at)]--;
      }
    }
    for (int subject = 0; subject < counts.length; subject++) {
      top.countCandidates(subject, members.get(subject) > 0 ? counts[subject] : 0);
    }
  }

  boolean leaveOut(int user) {
    return leftOut[user];
  }

  /** For a user who is not left out. A target that was skipped as unknown lists nobody. */
  boolean include(int user, int subject) {
    return members.get(subject) > 0 && !membership.members().has(user, subject);
  }

  Packet exclusionCounts() {
    return excluded.counts();
  }
}
