package org.lookalike.bench.peers;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import scala.Tuple2;

/**
 * Shuffles lines in blocks, one for each partition of the users, as MLlib's ALS does with its
 * ratings. Spark then pays its cost per record once a block.
 */
final class VisitBlocks {
  private VisitBlocks() {}

  /** Holds one input split in memory. */
  static Iterator<Tuple2<Integer, byte[]>> pack(
      Iterator<Tuple2<LongWritable, Text>> lines, int partitions) {
    byte[][] blocks = new byte[partitions][0];
    int[] lengths = new int[partitions];
    while (lines.hasNext()) {
      Text line = lines.next()._2();
      byte[] bytes = line.getBytes();
      int hash = 0;
      for (int i = 0; bytes[i] != '\t'; i++) {
        hash = 31 * hash + bytes[i];
      }
      // Scrambled, or a partition's users would share their low hash bits and collide in its map.
      int partition = Math.floorMod((hash * 0x9E3779B9) >> 12, partitions);
      int end = lengths[partition] + line.getLength();
      if (end >= blocks[partition].length) {
        blocks[partition] = Arrays.copyOf(blocks[partition], 2 * end);
      }
      System.arraycopy(bytes, 0, blocks[partition], lengths[partition], line.getLength());
      blocks[partition][end] = '\n';
      lengths[partition] = end + 1;
    }
    List<Tuple2<Integer, byte[]>> packed = new ArrayList<>();
    for (int partition = 0; partition < partitions; partition++) {
      packed.add(new Tuple2<>(partition, Arrays.copyOf(blocks[partition], lengths[partition])));
    }
    return packed.iterator();
  }

  /** Holds one partition's visits in memory, with its sites numbered so that they are ints. */
  static Iterator<UserRatings> rate(Iterator<Tuple2<Integer, byte[]>> blocks) {
    Map<String, Integer> siteNumbers = new HashMap<>();
    List<String> sites = new ArrayList<>();
    Map<String, Visits> users = new HashMap<>();
    while (blocks.hasNext()) {
      String block = new String(blocks.next()._2(), StandardCharsets.UTF_8);
      int start = 0;
      while (start < block.length()) {
        int tab = block.indexOf('\t', start);
        int end = block.indexOf('\n', tab);
        String site = block.substring(tab + 1, end);
        Integer number = siteNumbers.get(site);
        if (number == null) {
          number = sites.size();
          siteNumbers.put(site, number);
          sites.add(site);
        }
        users.computeIfAbsent(block.substring(start, tab), user -> new Visits()).add(number);
        start = end + 1;
      }
    }
    return users.entrySet().stream()
        .map(user -> user.getValue().rate(user.getKey(), sites))
        .iterator();
  }

  private static final class Visits {
    private int[] sites = new int[8];
    private int size;

    void add(int site) {
      if (size == sites.length) {
        sites = Arrays.copyOf(sites, 2 * size);
      }
      sites[size++] = site;
    }

    UserRatings rate(String user, List<String> siteNames) {
      Arrays.sort(sites, 0, size);
      int distinct = 1;
      for (int i = 1; i < size; i++) {
        distinct += sites[i] == sites[i - 1] ? 0 : 1;
      }
      String[] names = new String[distinct];
      double[] ratings = new double[distinct];
      double most = 0;
      int at = -1;
      for (int i = 0; i < size; i++) {
        if (i == 0 || sites[i] != sites[i - 1]) {
          names[++at] = siteNames.get(sites[i]);
        }
        most = Math.max(most, ++ratings[at]);
      }
      for (int i = 0; i < distinct; i++) {
        ratings[i] /= most;
      }
      return new UserRatings(user, names, ratings);
    }
  }
}
