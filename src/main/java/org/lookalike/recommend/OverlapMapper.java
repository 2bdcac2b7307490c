package org.lookalike.recommend;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.chain.BucketReducer;
import org.lookalike.chain.PacketReader;
import org.lookalike.chain.Tasks;
import org.lookalike.pack.IdTable;
import org.lookalike.pack.Packet;
import org.lookalike.ratings.RatingBlock;
import org.lookalike.weights.SiteSums;

/** The map side of both methods: it finds the users who share a site with a profile. */
abstract class OverlapMapper extends Mapper<NullWritable, RatingBlock, IntWritable, Packet> {
  Request request;
  SiteSums sums;
  Overlap overlap;

  /** For each site of the block, its number in the profiles or {@link IdTable#ABSENT}. */
  int[] profileSite = {};

  private final IntArrayList shared = new IntArrayList();

  /** Adds a user, whose pairs at the offsets {@code shared} are of sites in a profile. */
  abstract void addUser(RatingBlock block, int user, IntArrayList shared)
      throws IOException, InterruptedException;

  @Override
  protected void setup(Context context) throws IOException {
    try (PacketReader sideData = Tasks.sideData(context)) {
      request = Request.read(sideData);
    }
    sums = new SiteSums(context);
    overlap = new Overlap(request.profiles());
  }

  @Override
  protected final void map(NullWritable none, RatingBlock block, Context context)
      throws IOException, InterruptedException {
    sums.bind(block.sites());
    profileSite = request.profiles().sites().findAll(block.sites());
    for (int site : profileSite) {
      if (site != IdTable.ABSENT) {
        overlap.sawSite(site);
      }
    }
    for (int user = 0; user < block.users().size(); user++) {
      if (findShared(block, user)) {
        addUser(block, user, shared);
      }
    }
  }

  private boolean findShared(RatingBlock block, int user) {
    shared.clear();
    int first = block.firstPair(user);
    for (int pair = first, end = block.firstPair(user + 1); pair < end; pair++) {
      if (profileSite[block.site(pair)] != IdTable.ABSENT) {
        shared.add(pair - first);
      }
    }
    return !shared.isEmpty();
  }

  @Override
  protected final void cleanup(Context context) throws IOException, InterruptedException {
    sums.flush();
    BucketReducer.sendNote(context, overlap.pack());
  }
}
