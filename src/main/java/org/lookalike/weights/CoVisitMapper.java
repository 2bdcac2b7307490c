package org.lookalike.weights;

import java.io.IOException;
import org.lookalike.ratings.RatingBlock;

/** Counts each site's co-visitors in the subjects' columns, and its visitors in one more. */
final class CoVisitMapper extends MemberSumsMapper {
  @Override
  void beginBlock(RatingBlock block, Membership membership)
      throws IOException, InterruptedException {
    int[] visitors = countVisitors(block);
    for (int site = 0; site < visitors.length; site++) {
      sums.countVisitors(site, visitors[site], membership.subjectOfSite(site));
    }
  }

  private static int[] countVisitors(RatingBlock block) {
    int[] visitors = new int[block.sites().size()];
    for (int pair = 0, pairs = block.pairs(); pair < pairs; pair++) {
      visitors[block.site(pair)]++;
    }
    return visitors;
  }

  @Override
  void addMember(RatingBlock block, Membership membership, int user) {
    Membership.ByUser of = membership.members();
    for (int at = of.first(user); at < of.first(user + 1); at++) {
      sums.addColumn(of.subject(at), 0);
    }
    for (int pair = block.firstPair(user); pair < block.firstPair(user + 1); pair++) {
      sums.addSite(block.site(pair), 0, membership.subjectOfSite(block.site(pair)));
    }
  }
}
