package org.lookalike.weights;

import java.io.IOException;
import org.apache.hadoop.io.IntWritable;
import org.lookalike.chain.BucketReducer;
import org.lookalike.chain.PacketReader;
import org.lookalike.pack.IdTable;
import org.lookalike.pack.Packet;
import org.lookalike.ratings.RatingBlock;

/** Sums the moments of each target's ratings with those of its visitors' other sites. */
final class MomentMapper extends SubjectMapper<IntWritable, Packet> {

  private SiteSums sums;
  private MemberCounts members;

  @Override
  protected void prepare(Subjects subjects, PacketReader sideData, Context context) {
    sums = new SiteSums(context);
    members = new MemberCounts(subjects);
  }

  @Override
  protected void mapBlock(RatingBlock block, Membership membership, Context context)
      throws IOException, InterruptedException {
    sums.bind(block.sites());
    members.add(membership);
    Membership.ByUser visitors = membership.members();
    for (int user = 0; user < block.users().size(); user++) {
      if (visitors.first(user + 1) > visitors.first(user)) {
        addVisitor(block, membership, user);
      }
    }
  }

  private void addVisitor(RatingBlock block, Membership membership, int user)
      throws IOException, InterruptedException {
    int first = block.firstPair(user);
    int count = block.firstPair(user + 1) - first;
    double[] ratings = block.visitRatings(user);
    for (int i = 0; i < count; i++) {
      int site = block.site(first + i);
      int target = membership.subjectOfSite(site);
      if (target != IdTable.ABSENT) {
        sums.addColumn(target, ratings[i]);
      }
      sums.addSite(site, ratings[i], target);
    }
    sums.endUser();
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    sums.flush();
    BucketReducer.sendNote(context, members.pack());
  }
}
