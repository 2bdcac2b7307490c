package org.lookalike.weights;

import org.lookalike.pack.IdTable;
import org.lookalike.ratings.RatingBlock;

/** Sums the moments of each target's ratings with those of its visitors' other sites. */
final class MomentMapper extends MemberSumsMapper {
  @Override
  void addMember(RatingBlock block, Membership membership, int user) {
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
  }
}
