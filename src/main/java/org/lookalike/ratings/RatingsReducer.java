package org.lookalike.ratings;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.mapreduce.BucketReducer;
import org.lookalike.mapreduce.Keys;
import org.lookalike.mapreduce.PacketOutputFormat;
import org.lookalike.mapreduce.Tasks;

/** Adds up each bucket's visits, and writes the totals as blocks of whole users. */
final class RatingsReducer extends BucketReducer<Visits> {
  private static final int BLOCK_PAIRS = 1 << 19;
  private static final int MAX_USER_SITES = 2_000_000;

  /** With the limit on a user's sites, this limits the memory that one user takes. */
  private static final int BYTES_PER_SITE = 200;

  enum Count {
    USERS,
    PAIRS,
    SPILLS
  }

  private final Tally tally = new Tally();
  private BlockEncoder encoder;
  private long tableBytes;
  private int blockPairs;
  private int maxUserSites;

  @Override
  protected void setup(Context context) {
    Configuration conf = context.getConfiguration();
    encoder = new BlockEncoder(RatingsJob.EXPLICIT.get(conf));
    tableBytes = Tasks.tableBytes(conf);
    blockPairs = conf.getInt(Keys.BLOCK_PAIRS, BLOCK_PAIRS);
    maxUserSites = conf.getInt(Keys.MAX_USER_SITES, MAX_USER_SITES);
  }

  @Override
  protected void reduceBucket(int bucket, Iterable<Visits> packets, Context context)
      throws IOException, InterruptedException {
    Spill spill = null;
    for (Packet packet : packets) {
      spill = add(packet, spill, 1, context);
    }
    finishBucket(spill, 1, context);
  }

  /** Adds a packet, and returns the bucket's spill if it has needed one. */
  private @Nullable Spill add(Packet packet, @Nullable Spill earlier, int depth, Context context)
      throws IOException, InterruptedException {
    tally.add(packet);
    if (tally.openUsers().size() == 1) {
      refuseHugeUser();
      return earlier;
    } else if (tally.memory() <= tableBytes && tally.openPairs() <= maxUserSites) {
      return earlier;
    }
    Spill spill = earlier != null ? earlier : new Spill(context.getConfiguration(), depth);
    context.getCounter(Count.SPILLS).increment(1);
    tally.drainOpen(spill);
    writeBlock(context);
    return spill;
  }

  private void finishBucket(@Nullable Spill spill, int depth, Context context)
      throws IOException, InterruptedException {
    if (spill == null) {
      tally.closeBucket();
      if (tally.closedPairs >= blockPairs || tally.memory() > tableBytes / 2) {
        writeBlock(context);
      }
      return;
    }
    tally.drainOpen(spill);
    writeBlock(context);
    for (Path file : spill.finish()) {
      Spill deeper = null;
      try (PacketReader reader = new PacketReader(context.getConfiguration(), file)) {
        while (reader.next()) {
          deeper =
              reader.packet().hasMore() ? add(reader.packet(), deeper, depth + 1, context) : deeper;
          context.progress();
        }
      }
      finishBucket(deeper, depth + 1, context);
    }
    spill.delete();
  }

  private void refuseHugeUser() {
    long bytes = (long) Math.max(maxUserSites, MAX_USER_SITES) * BYTES_PER_SITE;
    if (tally.openPairs() > maxUserSites || tally.memory() > bytes + tableBytes) {
      throw new LookalikeException(
          "user "
              + Words.quote(tally.openUsers().text(0))
              + " is above the limit of "
              + Words.count(maxUserSites, "distinct site")
              + " (fewer if their ids are long). Remove that user, or raise -D "
              + Keys.MAX_USER_SITES
              + " and the heap.");
    }
  }

  private void writeBlock(Context context) throws IOException, InterruptedException {
    if (tally.closedPairs > 0) {
      context.getCounter(Count.USERS).increment(tally.closedUsers.size());
      context.getCounter(Count.PAIRS).increment(tally.closedPairs);
      context.write(PacketOutputFormat.PART, encoder.encode(tally));
    }
    tally.clear();
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    writeBlock(context);
  }
}
