package org.lookalike.audience;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import net.jqwik.api.Example;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.apache.hadoop.mrunit.types.Pair;
import org.lookalike.Drivers;
import org.lookalike.io.Packet;
import org.lookalike.model.SiteWeight;
import org.lookalike.ranking.Evidence;
import org.lookalike.ranking.Listing;
import org.lookalike.ranking.RankKey;
import org.lookalike.ranking.Reason;
import org.lookalike.ratings.Blocks;
import org.lookalike.ratings.RatingBlock;

class ScoreMapperTest {
  @Example
  void keepsTheBestUsersWhoAreNotMembers() throws IOException {
    var driver = MapDriver.newMapDriver(new ScoreMapper());
    new Listing(1, 2, true).putIn(driver.getConfiguration());
    Drivers.withSideData(
        driver,
        writer -> {
          Drivers.targets("t").write(writer);
          writer.write(new Packet().putNumber(1));
          writer.write(new Packet().putText("ridge").putNumber(1));
          Packet weights = new Packet();
          new SiteWeight("x", 0, 0.5, 1).write(weights);
          new SiteWeight("y", 0, 0.25, 1).write(weights);
          writer.write(weights);
          writer.write(new Packet());
        });
    RatingBlock block =
        Blocks.of(
            "member t 1",
            "member x 1",
            "low z 1",
            "second x 9",
            "first x 1",
            "first y 1",
            "third y 1");
    Reason x = new Reason("x", 500_000_000);

    List<Pair<RankKey, Evidence>> kept = driver.withInput(NullWritable.get(), block).run();

    assertThat(kept)
        .extracting(pair -> pair.getFirst().toString())
        .containsExactly("0 750000000 first", "0 500000000 second");
    assertThat(kept)
        .extracting(Pair::getSecond)
        .containsExactly(
            new Evidence(2, true, List.of(x, new Reason("y", 250_000_000))),
            new Evidence(1, true, List.of(x)));
  }
}
