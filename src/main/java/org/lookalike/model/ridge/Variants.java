package org.lookalike.model.ridge;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The values of K and of lambda. Every pair of them is fitted. */
record Variants(List<Integer> neighbours, List<Double> penalties) {
  record Variant(int neighbours, double penalty) {
    String label() {
      String lambda = BigDecimal.valueOf(penalty).stripTrailingZeros().toPlainString();
      return "ridge K=" + neighbours + " lambda=" + lambda;
    }
  }

  List<Variant> all() {
    List<Variant> all = new ArrayList<>();
    neighbours.forEach(count -> penalties.forEach(penalty -> all.add(new Variant(count, penalty))));
    return all;
  }

  /** The sites of a smaller K are the first of those of the largest. */
  int mostNeighbours() {
    return Collections.max(neighbours);
  }

  @Override
  public String toString() {
    return neighbours + " x " + penalties;
  }

  static Variants parse(String text) {
    String[] lists = text.replaceAll("[\\[\\] ]", "").split("x", -1);
    return new Variants(
        Stream.of(lists[0].split(",", -1)).map(Integer::valueOf).toList(),
        Stream.of(lists[1].split(",", -1)).map(Double::valueOf).toList());
  }
}
