package org.lookalike.input.inspect;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Comparator;
import java.util.List;
import org.lookalike.io.IdTable;
import org.lookalike.io.TopK;

/** How many rows of a sample have each id. */
final class IdCounts {
  private final IdTable ids = new IdTable();
  private final IntArrayList rows = new IntArrayList();

  /** Returns the id's number. */
  int add(byte[] bytes, int start, int length) {
    int id = ids.add(bytes, start, length);
    if (id == rows.size()) {
      rows.add(0);
    }
    rows.set(id, rows.getInt(id) + 1);
    return id;
  }

  int size() {
    return ids.size();
  }

  long memory() {
    return ids.memory();
  }

  String id(int number) {
    return ids.text(number);
  }

  int rows(int number) {
    return rows.getInt(number);
  }

  /** The numbers of the ids with most rows; of two with as many, the one seen first. */
  List<Integer> commonest(int count) {
    TopK<Integer> best =
        new TopK<>(
            count, Comparator.<Integer>comparingInt(id -> -rows(id)).thenComparingInt(id -> id));
    for (int id = 0; id < size(); id++) {
      best.offer(id);
    }
    return best.sorted();
  }
}
