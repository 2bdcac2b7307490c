package org.lookalike.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.apache.hadoop.mrunit.mapreduce.ReduceDriver;
import org.apache.hadoop.mrunit.types.Pair;
import org.lookalike.chain.BucketReducer;
import org.lookalike.chain.PacketWriter;
import org.lookalike.chain.Tasks;
import org.lookalike.pack.IdTable;
import org.lookalike.pack.Packet;
import org.lookalike.ratings.Blocks;
import org.lookalike.ratings.RatingBlock;

class WeightTasksTest {
  private static final Packet MOMENTS = new SumTable.Shape(1, Terms.MOMENTS).pack();

  /** Ratings of (t, up, down): (1, 1, 1/4), (1/2, 1/2, 1) and (1/4, 1/4, 1). */
  private static final RatingBlock BLOCK =
      Blocks.of(
          "a t 4",
          "a up 4",
          "a down 1",
          "b t 2",
          "b up 2",
          "b down 4",
          "c t 1",
          "c up 1",
          "c down 4",
          "a once 1",
          "d up 1",
          "d never 1");

  private Path dir;

  @BeforeProperty
  void makeDirectory() throws IOException {
    dir = Files.createTempDirectory("side-data");
  }

  @AfterProperty
  void removeDirectory() {
    FileUtil.fullyDelete(dir.toFile());
  }

  @Example
  void momentsBecomeCorrelations() throws IOException {
    List<SiteWeight> weights =
        weights(new CorrelationReducer(), MOMENTS, map(new MomentMapper(), MOMENTS, BLOCK));

    assertThat(weights).extracting(SiteWeight::site).containsExactly("up", "down");
    assertThat(weights).extracting(SiteWeight::coVisitors).containsOnly(3L);
    assertThat(weights.get(0).weight()).isCloseTo(1, within(1e-12));
    assertThat(weights.get(1).weight()).isCloseTo(-5 / Math.sqrt(28), within(1e-12));
  }

  @Example
  void theNearestSitesHaveTheMostCoVisitorsSquaredOverVisitors() throws IOException {
    Packet settings = new SumTable.Shape(2, Terms.NONE).pack().putNumber(2);

    assertThat(weights(new NearestReducer(), settings, map(new CoVisitMapper(), settings, BLOCK)))
        .containsExactly(new SiteWeight("down", 0, 3, 3), new SiteWeight("up", 0, 9 / 4.0, 3));
  }

  @Property(seed = "31", tries = 8)
  void theCombinerMayRunAnyNumberOfTimes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Packet> packets = new ArrayList<>();
    for (int split = 0; split < 3; split++) {
      List<String> visits = new ArrayList<>();
      for (int i = 0; i < 60; i++) {
        visits.add(
            "u"
                + random.nextInt(10)
                + " "
                + "tabc".charAt(random.nextInt(4))
                + " "
                + (1 + random.nextInt(9)));
      }
      packets.addAll(map(new MomentMapper(), MOMENTS, Blocks.of(visits.toArray(new String[0]))));
    }
    List<SiteWeight> uncombined = weights(new CorrelationReducer(), MOMENTS, packets);
    assertThat(uncombined).hasSize(3);

    for (int times = 1; times <= 3; times++) {
      Collections.shuffle(packets, random);
      List<Packet> some = packets.subList(0, 1 + random.nextInt(packets.size()));
      List<Packet> combined = reduce(new SumsCombiner(), MOMENTS, some);
      some.clear();
      packets.addAll(combined);
      assertThat(weights(new CorrelationReducer(), MOMENTS, packets)).isEqualTo(uncombined);
    }
  }

  @Example
  void subjectsShareAMatrixOnlyWhileThatIsSmall() {
    List<List<SiteWeight>> alike = new ArrayList<>();
    List<List<SiteWeight>> apart = new ArrayList<>();
    for (int subject = 0; subject < 6; subject++) {
      alike.add(new ArrayList<>());
      apart.add(new ArrayList<>());
      for (int site = 0; site < 50; site++) {
        alike.get(subject).add(new SiteWeight("s" + (site + subject), subject, 1, 1));
        apart.get(subject).add(new SiteWeight(subject + "s" + site, subject, 1, 1));
      }
    }

    assertThat(GramGroup.of(alike)).singleElement().matches(group -> group.sites().size() == 55);
    assertThat(GramGroup.of(apart))
        .extracting(group -> group.subjects().size())
        .containsExactly(2, 2, 2);
  }

  private List<Packet> map(
      SubjectMapper<IntWritable, Packet> mapper, Packet settings, RatingBlock block)
      throws IOException {
    var driver = MapDriver.newMapDriver(mapper);
    IdTable targets = new IdTable();
    targets.add("t");
    var sideData = new org.apache.hadoop.fs.Path(dir.resolve(Tasks.SIDE_DATA).toUri());
    try (PacketWriter writer = new PacketWriter(driver.getConfiguration(), sideData)) {
      Subjects.targets(targets).write(writer);
    }
    Tasks.putSettings(driver.getConfiguration(), settings);
    return driver
        .withCacheFile(sideData.toUri())
        .withInput(NullWritable.get(), block)
        .run()
        .stream()
        .filter(pair -> !BucketReducer.isNotes(pair.getFirst()))
        .map(Pair::getSecond)
        .toList();
  }

  private static <K> List<Packet> reduce(
      Reducer<IntWritable, Packet, K, Packet> reducer, Packet settings, List<Packet> packets)
      throws IOException {
    var driver = ReduceDriver.newReduceDriver(reducer);
    Tasks.putSettings(driver.getConfiguration(), settings);
    return driver.withInput(new IntWritable(0), packets).run().stream()
        .map(Pair::getSecond)
        .toList();
  }

  private static List<SiteWeight> weights(
      SumsReducer reducer, Packet settings, List<Packet> packets) throws IOException {
    List<SiteWeight> weights = new ArrayList<>();
    reduce(reducer, settings, packets).forEach(packet -> SiteWeight.forEach(packet, weights::add));
    weights.sort(SiteWeight.EXACT_ORDER);
    return weights;
  }
}
