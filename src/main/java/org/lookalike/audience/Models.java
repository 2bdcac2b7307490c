package org.lookalike.audience;

import java.io.IOException;
import java.util.List;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;
import org.lookalike.model.Model;
import org.lookalike.model.UserScorer;
import org.lookalike.model.Weights;
import org.lookalike.model.forecast.Forecast;
import org.lookalike.model.pearson.Pearson;
import org.lookalike.model.ridge.Ridge;
import org.lookalike.ratings.Ratings;

/** The list of models, and how a fitted one reaches the tasks. */
public final class Models {
  /** The first is the default. */
  public static final List<Model> ALL = List.of(new Pearson(), new Ridge(), new Forecast());

  private Models() {}

  /** The model that stored weights name. */
  public static Model of(Weights weights) {
    return named(weights.modelName());
  }

  private static Model named(String name) {
    for (Model model : ALL) {
      if (model.name().equals(name)) {
        return model;
      }
    }
    throw new LookalikeException(
        "this release has no model " + Words.quote(name) + ". Use a newer Lookalike.");
  }

  /** Writes side data for {@link #readScorer}. */
  public static void writeScorer(Weights weights, Ratings scored, PacketWriter writer)
      throws IOException {
    int columns = weights.variants().size() * weights.subjects().size();
    writer.write(new Packet().putText(weights.modelName()).putNumber(columns));
    of(weights).writeScorer(weights, scored, writer);
  }

  public static UserScorer readScorer(PacketReader sideData) throws IOException {
    Packet header = sideData.require();
    return named(header.getText()).readScorer(sideData, header.getInt());
  }
}
