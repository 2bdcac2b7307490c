package org.lookalike.weights;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.hadoop.io.IntWritable;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.UsageException;
import org.lookalike.base.Words;
import org.lookalike.chain.Fingerprint;
import org.lookalike.chain.JobPlan;
import org.lookalike.chain.Output;
import org.lookalike.chain.Stage;
import org.lookalike.pack.Packet;
import org.lookalike.ratings.RatingBlock;

/** Ridge regression of membership on the K nearest sites: one column of EASE (Steck 2019). */
final class Ridge implements Model {
  /** Subjects times K squared. A map task holds at most that many ints. */
  private static final long MOST_CELLS = 40_000_000;

  record Variant(int neighbours, double penalty) {
    String label() {
      String lambda = BigDecimal.valueOf(penalty).stripTrailingZeros().toPlainString();
      return "ridge K=" + neighbours + " lambda=" + lambda;
    }
  }

  @Override
  public String name() {
    return "ridge";
  }

  @Override
  public boolean takesSeeds() {
    return true;
  }

  @Override
  public double values(RatingBlock block, int user, double[] values) {
    Arrays.fill(values, 0, block.firstPair(user + 1) - block.firstPair(user), 1);
    return 0;
  }

  @Override
  public boolean averages() {
    return false;
  }

  @Override
  public void check(int subjects, Parameters parameters) {
    long largest = Collections.max(parameters.neighbours());
    if (subjects * largest * largest > MOST_CELLS) {
      throw new UsageException(
          "with --neighbours "
              + largest
              + " the limit is "
              + Words.count(MOST_CELLS / largest / largest, "target")
              + " in a run. Run fewer at a time, or lower --neighbours.");
    }
  }

  @Override
  public Weights fit(Training training, @Nullable Output output)
      throws IOException, InterruptedException {
    check(training.subjects().size(), training.parameters());
    List<Variant> variants = new ArrayList<>();
    Packet settings = new Packet();
    for (int neighbours : training.parameters().neighbours()) {
      for (double penalty : training.parameters().penalties()) {
        variants.add(new Variant(neighbours, penalty));
        settings.putNumber(neighbours).putDouble(penalty);
      }
    }
    // The sites of a smaller K are the first of those of the largest.
    int largest = Collections.max(training.parameters().neighbours());
    Weights nearest = NearestSites.run(training, training.stageName("nearest-sites"), largest);
    List<String> labels =
        variants.size() == 1 ? List.of(name()) : variants.stream().map(Variant::label).toList();
    return new Weights(
        training
            .chain()
            .stage(
                training.stageName("ridge"),
                Weights.FORMAT,
                new Fingerprint().add(nearest.stored()).add(settings),
                output,
                stage -> {
                  List<List<SiteWeight>> sites = nearest.best(largest, 1, SiteWeight.EXACT_ORDER);
                  solve(stage, training, GramGroup.of(sites), settings);
                  Weights.finish(
                      stage, name(), labels, training.subjects(), nearest.memberCounts());
                }));
  }

  private static void solve(Stage stage, Training training, List<GramGroup> groups, Packet settings)
      throws IOException, InterruptedException {
    long cells = 0;
    for (GramGroup group : groups) {
      cells += GramGroup.cells(group.sites().size());
    }
    JobPlan job = training.ratings().scan(stage);
    job.settings(settings)
        .sideData(
            writer -> {
              training.subjects().write(writer);
              for (GramGroup group : groups) {
                writer.write(group.pack());
              }
            })
        .mapper(GramMapper.class, IntWritable.class, Packet.class)
        .reducer(SolveReducer.class, 2 * cells * job.maps(), groups.size())
        .run();
  }
}
