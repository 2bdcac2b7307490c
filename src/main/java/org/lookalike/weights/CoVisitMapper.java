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
  private int visitorsColumn;

  @Override
  protected void prepare(Subjects subjects, PacketReader sideData, Context context) {
    sums = new SiteSums(context);
    members = new MemberCounts(subjects);
    visitorsColumn = subjects.size();
  }

  @Override
  protected void mapBlock(RatingBlock block, Membership membership, Context context)
      throws IOException, InterruptedException {
    sums.bind(block.sites());
    members.add(membership);
    int[] visitors = countVisitors(block);
    for (int site = 0; site < visitors.length; site++) {
      sums.count(sums.row(site), visitorsColumn, visitors[site]);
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
    for (int pair = block.firstPair(user); pair < block.firstPair(user + 1); pair++) {
      int row = sums.row(block.site(pair));
      int own = membership.subjectOfSite(block.site(pair));
      for (int at = of.first(user); at < of.first(user + 1); at++) {
        if (of.subject(at) != own) {
          sums.count(row, of.subject(at), 1);
        }
      }
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    sums.flush();
    BucketReducer.sendNote(context, members.pack());
  }
}
