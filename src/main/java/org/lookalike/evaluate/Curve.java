package org.lookalike.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.lookalike.io.Packet;

/**
 * How one model ranked one subject's candidates.
 *
 * @param gain for 0 to 100 percent of the candidates, best first, the share of hidden members found
 */
public record Curve(
    long candidates, long hidden, double auc, List<Double> gain, List<Bar> distribution) {
  static final int PERCENTS = 100;

  static final Curve EMPTY = chance(0, 0);

  /** The candidates whose rounded score is from {@code from} to just under {@code to}. */
  public record Bar(long from, long to, long candidates, long hidden) {}

  /** What a random order gives on average. */
  static Curve chance(long candidates, long hidden) {
    List<Double> gain =
        IntStream.rangeClosed(0, PERCENTS)
            .mapToObj(percent -> percent / (double) PERCENTS)
            .toList();
    return new Curve(candidates, hidden, 0.5, gain, List.of());
  }

  /** The mean of the measurable curves, with their candidates and hidden members added up. */
  static Curve mean(List<Curve> curves) {
    List<Curve> used = curves.stream().filter(Curve::isMeasurable).toList();
    List<Double> gain = new ArrayList<>();
    for (int percent = 0; percent <= PERCENTS; percent++) {
      int at = percent;
      gain.add(used.stream().mapToDouble(curve -> curve.found(at)).average().orElse(0));
    }
    return new Curve(
        used.stream().mapToLong(Curve::candidates).sum(),
        used.stream().mapToLong(Curve::hidden).sum(),
        used.stream().mapToDouble(Curve::auc).average().orElse(0),
        gain,
        List.of());
  }

  /** Whether there are both hidden members and other candidates to tell them from. */
  public boolean isMeasurable() {
    return hidden > 0 && hidden < candidates;
  }

  public double found(int percent) {
    return gain.get(percent);
  }

  public double lift(int percent) {
    return found(percent) * PERCENTS / percent;
  }

  void write(Packet packet) {
    packet.putNumber(candidates).putNumber(hidden).putDouble(auc);
    gain.forEach(packet::putDouble);
    for (Bar bar : distribution) {
      packet.putSigned(bar.from()).putSigned(bar.to());
      packet.putNumber(bar.candidates()).putNumber(bar.hidden());
    }
  }

  /** Reads the rest of a packet. */
  static Curve read(Packet packet) {
    long candidates = packet.getNumber();
    long hidden = packet.getNumber();
    double auc = packet.getDouble();
    List<Double> gain = new ArrayList<>();
    while (gain.size() <= PERCENTS) {
      gain.add(packet.getDouble());
    }
    List<Bar> bars = new ArrayList<>();
    while (packet.hasMore()) {
      bars.add(
          new Bar(packet.getSigned(), packet.getSigned(), packet.getNumber(), packet.getNumber()));
    }
    return new Curve(candidates, hidden, auc, gain, bars);
  }
}
