package org.lookalike.mapreduce;

import java.net.URI;
import java.util.Objects;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * A named and typed value that a driver gives its tasks, readable in the job history. It is never
 * users' text, in which a Configuration would expand {@code ${...}}; that travels as side data.
 */
public record Setting<T>(String name, Function<String, T> parser, Function<T, String> printer) {
  public Setting(String name, Function<String, T> parser) {
    this(name, parser, String::valueOf);
  }

  /** A path is kept as a URI, which escapes any braces in it. */
  public static Setting<Path> ofPath(String name) {
    return new Setting<>(name, uri -> new Path(URI.create(uri)), path -> path.toUri().toString());
  }

  public boolean isSet(Configuration conf) {
    return conf.get(key()) != null;
  }

  public void set(Configuration conf, T value) {
    conf.set(key(), printer.apply(value));
  }

  public T get(Configuration conf) {
    return parser.apply(Objects.requireNonNull(conf.get(key()), key()));
  }

  public T get(Configuration conf, T otherwise) {
    return isSet(conf) ? get(conf) : otherwise;
  }

  private String key() {
    return "lookalike.job." + name;
  }
}
