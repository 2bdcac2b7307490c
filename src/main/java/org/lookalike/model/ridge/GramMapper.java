package org.lookalike.model.ridge;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.lookalike.io.IdTable;
import org.lookalike.io.PacketReader;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.mapreduce.Tasks;
import org.lookalike.model.Membership;
import org.lookalike.model.Subjects;
import org.lookalike.ratings.RatingBlock;

/** Counts, for each {@link GramGroup}, the users of every two of its sites. */
final class GramMapper extends Mapper<NullWritable, RatingBlock, Bucket, GramCounts> {
  private Membership membership;
  private final IdTable sites = new IdTable();

  /** For each site: a group, its position there, the next group, and so on. */
  private final List<IntArrayList> places = new ArrayList<>();

  private final IntArrayList touched = new IntArrayList();

  /** A split has fewer users than an int can count. */
  private int[][] counts;

  /** For each group, the positions of the present user's sites so far, and how many they are. */
  private int[][] seen;

  private int[] seenCount;

  @Override
  protected void setup(Context context) throws IOException {
    try (PacketReader sideData = Tasks.sideData(context)) {
      membership = new Membership(Subjects.read(sideData));
      IntArrayList sizes = readGroups(sideData);
      counts = new int[sizes.size()][];
      seen = new int[sizes.size()][];
      seenCount = new int[sizes.size()];
      for (int group = 0; group < counts.length; group++) {
        counts[group] = new int[GramGroup.cells(sizes.getInt(group))];
        seen[group] = new int[sizes.getInt(group)];
      }
    }
  }

  /** Returns each group's number of sites. */
  private IntArrayList readGroups(PacketReader sideData) throws IOException {
    IntArrayList sizes = new IntArrayList();
    while (sideData.next()) {
      IdTable own = GramGroup.unpack(sideData.packet()).sites();
      for (int position = 0; position < own.size(); position++) {
        int site = sites.add(own, position);
        if (site == places.size()) {
          places.add(new IntArrayList(2));
        }
        places.get(site).add(sizes.size());
        places.get(site).add(position);
      }
      sizes.add(own.size());
    }
    return sizes;
  }

  @Override
  protected void map(NullWritable none, RatingBlock block, Context context) {
    membership.findAndHide(block);
    int[] siteOf = sites.findAll(block.sites());
    for (int user = 0; user < block.users().size(); user++) {
      addUser(block, user, siteOf);
    }
  }

  private void addUser(RatingBlock block, int user, int[] siteOf) {
    for (int pair = block.firstPair(user), end = block.firstPair(user + 1); pair < end; pair++) {
      int site = siteOf[block.site(pair)];
      if (site != IdTable.ABSENT) {
        IntArrayList where = places.get(site);
        for (int i = 0; i < where.size(); i += 2) {
          addSite(where.getInt(i), where.getInt(i + 1));
        }
      }
    }
    while (!touched.isEmpty()) {
      seenCount[touched.popInt()] = 0;
    }
  }

  /** A user's sites come in the group's order, so each pairs with itself and those before it. */
  private void addSite(int group, int position) {
    int[] earlier = seen[group];
    int count = seenCount[group]++;
    if (count == 0) {
      touched.add(group);
    }
    earlier[count] = position;
    int[] matrix = counts[group];
    int row = GramGroup.cells(position);
    for (int i = 0; i <= count; i++) {
      matrix[row + earlier[i]]++;
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    GramCounts out = new GramCounts();
    for (int group = 0; group < counts.length; group++) {
      out.clear();
      for (int count : counts[group]) {
        out.putNumber(count);
      }
      context.write(new Bucket(group), out);
    }
  }
}
