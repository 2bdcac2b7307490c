package org.lookalike.audience;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.lookalike.input.Role;
import org.lookalike.input.lists.SideFiles;
import org.lookalike.io.IdTable;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketWriter;
import org.lookalike.mapreduce.JobPlan;
import org.lookalike.mapreduce.Keys;
import org.lookalike.mapreduce.Setting;
import org.lookalike.ratings.BlockIndex;
import org.lookalike.ratings.RatingBlock;
import org.lookalike.ratings.Ratings;
import org.lookalike.ratings.UserLists;
import org.lookalike.store.Chain;
import org.lookalike.store.Fingerprint;

/**
 * The lists of excluded users, made ready for the mappers. Small ones travel as side data. Larger
 * ones go through job 1, after which a mapper reads only the part that can hold its block's users.
 */
final class ExcludedLists {
  static final Setting<Path> SORTED = Setting.ofPath("excluded.users");

  private static final long HELD_BYTES = 32L << 20;

  private final List<IdTable> held = new ArrayList<>();
  private final long[] sizes;
  private @Nullable Ratings sorted;
  private long memory;

  /** Ends the reading of lists that turn out to be large. */
  private static final class TooLarge extends IOException {
    private static final long serialVersionUID = 1L;
  }

  ExcludedLists(Chain chain, Exclusions exclusions) throws IOException, InterruptedException {
    sizes = new long[exclusions.lists().size()];
    try {
      hold(exclusions, chain.conf().getLongBytes(Keys.HELD_LIST_BYTES, HELD_BYTES));
      Arrays.setAll(sizes, list -> held.get(list).size());
    } catch (TooLarge e) {
      held.clear();
      Ratings lists = UserLists.asRatings(chain, exclusions.reader(), exclusions.lists());
      countEach(chain.conf(), lists);
      sorted = lists;
    }
  }

  private void hold(Exclusions exclusions, long mostMemory) throws IOException {
    for (Path list : exclusions.lists()) {
      IdTable ids = new IdTable();
      SideFiles.IdSink sink =
          id -> {
            ids.add(id);
            if (memory + ids.memory() > mostMemory) {
              throw new TooLarge();
            }
          };
      exclusions.reader().forEachId(list, Role.USER, sink);
      memory += ids.memory();
      held.add(ids);
    }
  }

  private void countEach(Configuration conf, Ratings lists)
      throws IOException, InterruptedException {
    if (sizes.length == 1) {
      sizes[0] = lists.users();
      return;
    }
    index(conf, lists.stored().directory())
        .forEachUser(
            0, Long.MAX_VALUE, (block, user) -> forEachList(block, user, list -> sizes[list]++));
  }

  static BlockIndex index(Configuration conf, Path sortedLists) throws IOException {
    return new BlockIndex(conf, sortedLists, 0, Long.MAX_VALUE);
  }

  /** Passes on the lists that hold a user of the sorted lists. */
  static void forEachList(RatingBlock block, int user, IntConsumer lists) {
    for (int pair = block.firstPair(user); pair < block.firstPair(user + 1); pair++) {
      lists.accept(Integer.parseInt(block.sites().text(block.site(pair))));
    }
  }

  /** How many distinct ids a list has. */
  long size(int list) {
    return sizes[list];
  }

  Fingerprint addTo(Fingerprint fingerprint) {
    held.forEach(ids -> fingerprint.add(pack(ids)));
    fingerprint.add("lists " + sizes.length);
    return sorted == null ? fingerprint : fingerprint.add(sorted.stored());
  }

  JobPlan offerTo(JobPlan job) throws IOException {
    return sorted == null ? job : job.alsoReads(SORTED, sorted.stored().directory());
  }

  /** Writes how many lists there are and how many are held, and then those. */
  void write(PacketWriter writer) throws IOException {
    writer.write(new Packet().putNumber(sizes.length).putNumber(held.size()));
    for (IdTable ids : held) {
      writer.write(pack(ids));
    }
  }

  private static Packet pack(IdTable ids) {
    Packet packet = new Packet();
    ids.write(packet);
    return packet;
  }
}
