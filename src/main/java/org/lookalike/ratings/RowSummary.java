package org.lookalike.ratings;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.apache.hadoop.mapreduce.Counters;
import org.lookalike.input.RowCount;
import org.lookalike.store.Stage;
import org.lookalike.store.Stored;

/** How many rows were read, used and left out. */
public final class RowSummary {
  private final Map<RowCount, Long> counts = new EnumMap<>(RowCount.class);

  private RowSummary(ToLongFunction<RowCount> source) {
    for (RowCount kind : RowCount.values()) {
      counts.put(kind, source.applyAsLong(kind));
    }
  }

  static RowSummary of(Counters counters) {
    return new RowSummary(kind -> counters.findCounter(kind).getValue());
  }

  /** A kind of row that an earlier release did not know has a count of zero. */
  static RowSummary of(Stored stored) {
    return new RowSummary(kind -> Long.parseLong(stored.fact(key(kind), "0")));
  }

  RowSummary plus(RowSummary other) {
    return new RowSummary(kind -> get(kind) + other.get(kind));
  }

  void storeIn(Stage stage) {
    for (RowCount kind : RowCount.values()) {
      stage.fact(key(kind), get(kind));
    }
  }

  private static String key(RowCount kind) {
    return "rows." + kind.name().toLowerCase(Locale.ROOT);
  }

  public long get(RowCount kind) {
    return counts.getOrDefault(kind, 0L);
  }

  public String describe() {
    return RowCount.describe(this::get);
  }
}
