package org.lookalike.model.forecast;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.lookalike.base.LookalikeException;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.model.Weights;

/**
 * What is stored beside the sites' weights: how much each of the {@link Features} counts.
 *
 * @param horizon as a {@link Clock}'s
 * @param meanSites the average user's sites
 * @param targets how many sites it was trained on, and on how many of their newcomers
 */
record Blend(
    int horizon, double meanSites, int targets, long newcomers, List<Double> coefficients) {
  static final String FILE = "_blend";

  /** Raised when the features change, since the coefficients then mean something else. */
  private static final int VERSION = 1;

  /** The blend that suited public logs best. It serves where a log has too little to teach. */
  static double[] usual(boolean dated) {
    return dated
        ? new double[] {-0.6, 0, 0, 0, 0.2, 0.3, 0.3, 0.2, 0.15, 0.45, 0.25}
        : new double[] {-0.3, 0, 0, 0, 0, 0, 0, 0.2, 0.2, 0.3, 1.5};
  }

  static Blend of(Weights weights) throws IOException {
    try (PacketReader reader = weights.stored().read(FILE)) {
      return read(reader.require());
    }
  }

  Packet pack() {
    Packet packet = new Packet().putNumber(VERSION).putNumber(horizon).putDouble(meanSites);
    packet.putNumber(targets).putNumber(newcomers);
    coefficients.forEach(packet::putDouble);
    return packet;
  }

  static Blend read(Packet packet) {
    if (packet.getInt() > VERSION) {
      throw new LookalikeException("a later release wrote these weights. Use a newer Lookalike.");
    }
    return read(packet.getInt(), packet.getDouble(), packet);
  }

  /** From the rest of a packet, which is what {@link BlendReducer} writes. */
  static Blend read(int horizon, double meanSites, Packet fitted) {
    int targets = fitted.getInt();
    long newcomers = fitted.getNumber();
    return new Blend(
        horizon,
        meanSites,
        targets,
        newcomers,
        Stream.generate(fitted::getDouble).limit(Features.COUNT).toList());
  }
}
