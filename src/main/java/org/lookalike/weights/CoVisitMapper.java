package org.lookalike.weights;

import java.io.IOException;
import org.apache.hadoop.io.IntWritable;
import org.lookalike.chain.BucketReducer;
import org.lookalike.chain.PacketReader;
import org.lookalike.pack.Packet;
import org.lookalike.ratings.RatingBlock;

/** Counts each site's co-visitors in the subjects' columns, and its visitors in one more. */
final class CoVisitMapper extends SubjectMapper<IntWritable, Packet> {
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
    int[] visitors = countVisitors(block);
    for (int site = 0; site < visitors.length; site++) {
      sums.countVisitors(site, visitors[site], membership.subjectOfSite(site));
    }
    for (int user = 0; user < block.users().size(); user++) {
      if (membership.members().first(user + 1) > membership.members().first(user)) {
        addMember(block, membership, user);
      }
    }
  }

  private static int[] countVisitors(RatingBlock block) {
    int[] visitors = new int[block.sites().size()];
    for (int pair = 0, pairs = block.pairs(); pair < pairs; pair++) {
      visitors[block.site(pair)]++;
    }
    return visitors;
  }

  private void addMember(RatingBlock block, Membership membership, int user)
      throws IOException, InterruptedException {
    Membership.ByUser of = membership.members();
    for (int at = of.first(user); at < of.first(user + 1); at++) {
      sums.addColumn(of.subject(at), 0);
    }
    for (int pair = block.firstPair(user); pair < block.firstPair(user + 1); pair++) {
      sums.addSite(block.site(pair), 0, membership.subjectOfSite(block.site(pair)));
    }
    sums.endUser();
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    sums.flush();
    BucketReducer.sendNote(context, members.pack());
  }
}
