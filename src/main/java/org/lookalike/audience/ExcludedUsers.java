package org.lookalike.audience;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.IdList;
import org.lookalike.io.IdTable;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.ratings.BlockIndex;
import org.lookalike.ratings.RatingBlock;

/** Finds the excluded users of each block, and counts them for each list and each site. */
final class ExcludedUsers {
  private final IdTable sites = new IdTable();
  private final List<IdTable> held = new ArrayList<>();
  private final @Nullable BlockIndex sorted;
  private final int lists;
  private final long[] found;

  /** Reads {@link Exclusions#packSites}, and what {@link ExcludedLists#write} wrote. */
  ExcludedUsers(Configuration conf, PacketReader sideData) throws IOException {
    sites.read(sideData.require());
    lists = sideData.require().getInt();
    for (int left = sideData.packet().getInt(); left > 0; left--) {
      IdTable ids = new IdTable();
      ids.read(sideData.require());
      held.add(ids);
    }
    sorted =
        held.size() == lists ? null : ExcludedLists.index(conf, ExcludedLists.SORTED.get(conf));
    found = new long[lists + sites.size()];
  }

  /** For each user of the block, whether they are excluded. */
  boolean[] in(RatingBlock block) throws IOException, InterruptedException {
    boolean[] excluded = new boolean[block.users().size()];
    for (int list = 0; list < held.size(); list++) {
      int[] places = held.get(list).findAll(block.users());
      for (int user = 0; user < excluded.length; user++) {
        if (places[user] != IdTable.ABSENT) {
          excluded[user] = true;
          found[list]++;
        }
      }
    }
    if (sorted != null) {
      markListed(sorted, block.users(), excluded);
    }
    if (sites.size() > 0) {
      markVisitors(block, excluded);
    }
    return excluded;
  }

  private void markListed(BlockIndex index, IdList users, boolean[] excluded)
      throws IOException, InterruptedException {
    IdTable own = new IdTable();
    long lowest = Long.MAX_VALUE;
    long highest = 0;
    for (int user = 0; user < users.size(); user++) {
      own.add(users, user);
      lowest = Math.min(lowest, users.hash(user));
      highest = Math.max(highest, users.hash(user));
    }
    index.forEachUser(
        lowest,
        highest + 1,
        (listed, id) -> {
          int user = own.find(listed.users(), id);
          if (user != IdTable.ABSENT) {
            excluded[user] = true;
            ExcludedLists.forEachList(listed, id, list -> found[list]++);
          }
        });
  }

  private void markVisitors(RatingBlock block, boolean[] excluded) {
    int[] siteOf = sites.findAll(block.sites());
    for (int user = 0; user < excluded.length; user++) {
      for (int pair = block.firstPair(user), end = block.firstPair(user + 1); pair < end; pair++) {
        if (siteOf[block.site(pair)] != IdTable.ABSENT) {
          excluded[user] = true;
          found[lists + siteOf[block.site(pair)]]++;
        }
      }
    }
  }

  /** What {@link Exclusions#collect} reads. */
  Packet counts() {
    Packet packet = new Packet();
    Arrays.stream(found).forEach(packet::putNumber);
    return packet;
  }
}
