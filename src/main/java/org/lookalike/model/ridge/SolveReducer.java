package org.lookalike.model.ridge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.mapreduce.BucketReducer;
import org.lookalike.mapreduce.PacketOutputFormat;
import org.lookalike.mapreduce.Tasks;
import org.lookalike.model.SiteWeight;
import org.lookalike.model.Subjects;

/** Adds up a {@link GramGroup}'s matrix, and solves it for each subject and each variant. */
final class SolveReducer extends BucketReducer<GramCounts> {
  private final List<GramGroup> groups = new ArrayList<>();
  private final List<Variants.Variant> variants = new ArrayList<>();
  private int subjects;

  @Override
  protected void setup(Context context) throws IOException {
    variants.addAll(RidgeJob.VARIANTS.get(context.getConfiguration()).all());
    try (PacketReader sideData = Tasks.sideData(context)) {
      subjects = Subjects.read(sideData).size();
      groups.addAll(GramGroup.read(sideData));
    }
  }

  @Override
  protected void reduceBucket(int index, Iterable<GramCounts> matrices, Context context)
      throws IOException, InterruptedException {
    GramGroup group = groups.get(index);
    long[] gram = group.sum(matrices);
    for (List<SiteWeight> nearest : group.subjects()) {
      Packet out = new Packet();
      for (int v = 0; v < variants.size(); v++) {
        Variants.Variant variant = variants.get(v);
        List<SiteWeight> used = nearest.subList(0, Math.min(nearest.size(), variant.neighbours()));
        double[] weights = group.solve(gram, used, variant.penalty());
        for (int i = 0; i < used.size(); i++) {
          SiteWeight site = used.get(i);
          new SiteWeight(site.site(), v * subjects + site.column(), weights[i], site.coVisitors())
              .write(out);
        }
      }
      context.write(PacketOutputFormat.PART, out);
    }
  }
}
