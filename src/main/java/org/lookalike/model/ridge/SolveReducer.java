package org.lookalike.model.ridge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;
import org.lookalike.base.LookalikeException;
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
      while (sideData.next()) {
        groups.add(GramGroup.unpack(sideData.packet()));
      }
    }
  }

  @Override
  protected void reduceBucket(int index, Iterable<GramCounts> matrices, Context context)
      throws IOException, InterruptedException {
    GramGroup group = groups.get(index);
    long[] gram = new long[GramGroup.cells(group.sites().size())];
    for (Packet matrix : matrices) {
      for (int cell = 0; cell < gram.length; cell++) {
        gram[cell] += matrix.getNumber();
      }
    }
    for (List<SiteWeight> nearest : group.subjects()) {
      Packet out = new Packet();
      for (int v = 0; v < variants.size(); v++) {
        Variants.Variant variant = variants.get(v);
        List<SiteWeight> used = nearest.subList(0, Math.min(nearest.size(), variant.neighbours()));
        double[] weights = solve(group, gram, used, variant.penalty());
        for (int i = 0; i < used.size(); i++) {
          SiteWeight site = used.get(i);
          new SiteWeight(site.site(), v * subjects + site.column(), weights[i], site.coVisitors())
              .write(out);
        }
      }
      context.write(PacketOutputFormat.PART, out);
    }
  }

  private static double[] solve(
      GramGroup group, long[] gram, List<SiteWeight> used, double penalty) {
    int size = used.size();
    int[] positions = new int[size];
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    DMatrixRMaj coVisitors = new DMatrixRMaj(size, 1);
    for (int i = 0; i < size; i++) {
      positions[i] = group.sites().find(used.get(i).site());
      coVisitors.set(i, 0, (double) used.get(i).coVisitors());
      for (int j = 0; j <= i; j++) {
        double value = gram[GramGroup.cell(positions[i], positions[j])] + (i == j ? penalty : 0);
        matrix.set(i, j, value);
        matrix.set(j, i, value);
      }
    }
    LinearSolverChol_DDRM solver = new LinearSolverChol_DDRM(new CholeskyDecompositionInner_DDRM());
    if (!solver.setA(matrix)) {
      throw new LookalikeException("the ridge system has no single solution. Raise --lambda.");
    }
    DMatrixRMaj weights = new DMatrixRMaj(size, 1);
    solver.solve(coVisitors, weights);
    return weights.getData();
  }
}
