package org.lookalike.weights;

import java.io.IOException;
import org.apache.hadoop.io.IntWritable;
import org.lookalike.chain.BucketReducer;
import org.lookalike.chain.JobPlan;
import org.lookalike.chain.PacketReader;
import org.lookalike.chain.Stage;
import org.lookalike.pack.Packet;
import org.lookalike.ratings.RatingBlock;

/** Fills a {@link SiteSums} from the subjects' members, and counts them for the driver. */
abstract class MemberSumsMapper extends SubjectMapper<IntWritable, Packet> {
  SiteSums sums;
  private MemberCounts members;

  /** Called for each block, before its members. */
  void beginBlock(RatingBlock block, Membership membership)
      throws IOException, InterruptedException {}

  /** Adds the columns and sites of a user who is a member of some subject. */
  abstract void addMember(RatingBlock block, Membership membership, int user);

  static JobPlan plan(Stage stage, Training training, Class<? extends MemberSumsMapper> mapper)
      throws IOException, InterruptedException {
    return training
        .ratings()
        .scan(stage)
        .sideData(training.subjects()::write)
        .mapper(mapper, IntWritable.class, Packet.class);
  }

  @Override
  protected final void prepare(Subjects subjects, PacketReader sideData, Context context) {
    sums = new SiteSums(context);
    members = new MemberCounts(subjects);
  }

  @Override
  protected final void mapBlock(RatingBlock block, Membership membership, Context context)
      throws IOException, InterruptedException {
    sums.bind(block.sites());
    members.add(membership);
    beginBlock(block, membership);
    for (int user : membership.members().users().toIntArray()) {
      addMember(block, membership, user);
      sums.endUser();
    }
  }

  @Override
  protected final void cleanup(Context context) throws IOException, InterruptedException {
    sums.flush();
    BucketReducer.sendNote(context, members.pack());
  }
}
