package org.lookalike.audience;

import java.io.IOException;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;
import org.lookalike.model.MemberCounts;
import org.lookalike.model.Membership;
import org.lookalike.model.Subjects;
import org.lookalike.model.Weights;
import org.lookalike.ratings.RatingBlock;

/** Who may be listed for a subject, whatever their score: those who are not its members. */
final class Candidates {
  private final Membership membership;
  private final MemberCounts members;

  /** Reads what {@link #write} wrote. */
  Candidates(PacketReader sideData) throws IOException {
    Subjects subjects = Subjects.read(sideData);
    membership = new Membership(subjects);
    members = new MemberCounts(subjects);
    members.add(sideData.require());
  }

  static void write(Weights weights, PacketWriter writer) throws IOException {
    weights.subjects().write(writer);
    writer.write(weights.memberCounts().pack());
  }

  void bind(RatingBlock block) {
    membership.findAndHide(block);
  }

  /** A target that was skipped as unknown lists nobody. */
  boolean include(int user, int subject) {
    return members.get(subject) > 0 && !membership.members().has(user, subject);
  }
}
