package org.lookalike.mapreduce;

import java.util.Objects;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;

/**
 * A named and typed value that a driver gives its tasks, readable in the job history. It is never
 * users' text, in which a Configuration would expand {@code ${...}}; that travels as side data.
 */
public record Setting<T>(String name, Function<String, T> parser) {
  public void set(Configuration conf, T value) {
    conf.set(key(), String.valueOf(value));
  }

  public T get(Configuration conf) {
    return parser.apply(Objects.requireNonNull(conf.get(key()), key()));
  }

  T get(Configuration conf, T otherwise) {
    return conf.get(key()) == null ? otherwise : get(conf);
  }

  private String key() {
    return "lookalike.job." + name;
  }
}
