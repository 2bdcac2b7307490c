package org.lookalike.model.ridge;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.Packet;
import org.lookalike.mapreduce.Bucket;
import org.lookalike.mapreduce.JobPlan;
import org.lookalike.mapreduce.Setting;
import org.lookalike.model.SiteWeight;
import org.lookalike.model.Training;
import org.lookalike.model.Weights;
import org.lookalike.store.Chain;
import org.lookalike.store.Fingerprint;
import org.lookalike.store.Output;
import org.lookalike.store.Stage;

/** The job that counts the K by K matrices in the mappers, and solves them in the reducers. */
final class RidgeJob {
  static final Setting<Variants> VARIANTS = new Setting<>("ridge.variants", Variants::parse);

  private RidgeJob() {}

  static Weights run(Training training, Weights nearest, Variants variants, @Nullable Output output)
      throws IOException, InterruptedException {
    List<Variants.Variant> all = variants.all();
    List<String> labels =
        all.size() == 1 ? List.of(Ridge.NAME) : all.stream().map(Variants.Variant::label).toList();
    Packet values = new Packet();
    all.forEach(variant -> values.putNumber(variant.neighbours()).putDouble(variant.penalty()));
    Fingerprint inputs = new Fingerprint().add(nearest.stored()).add(values);
    Chain.Body body =
        stage -> {
          List<List<SiteWeight>> sites =
              nearest.best(variants.mostNeighbours(), 1, SiteWeight.EXACT_ORDER);
          plan(stage, training, GramGroup.of(sites)).set(VARIANTS, variants).run();
          Weights.finish(stage, Ridge.NAME, labels, training.subjects(), nearest.memberCounts());
        };
    return new Weights(
        training.chain().stage(training.stageName("ridge"), Weights.FORMAT, inputs, output, body));
  }

  private static JobPlan plan(Stage stage, Training training, List<GramGroup> groups)
      throws IOException, InterruptedException {
    long cells = groups.stream().mapToLong(group -> GramGroup.cells(group.sites().size())).sum();
    JobPlan job = training.ratings().scan(stage);
    return job.mapper(GramMapper.class, Bucket.class, GramCounts.class)
        .reducer(SolveReducer.class, new JobPlan.Shuffle(2 * cells * job.maps(), groups.size()))
        .cache(
            writer -> {
              training.subjects().write(writer);
              GramGroup.write(groups, writer);
            });
  }
}
