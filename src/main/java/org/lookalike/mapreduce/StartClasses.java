package org.lookalike.mapreduce;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The thousands of classes that Hadoop loads, one after another, before a job on YARN does any
 * work. A spare core can load them first. It initialises none, so a stale list costs only time.
 */
public enum StartClasses {
  CLIENT,
  MASTER;

  @SuppressWarnings("ImmutableEnumChecker")
  private final AtomicBoolean begun = new AtomicBoolean();

  public void loadAhead() {
    if (Runtime.getRuntime().availableProcessors() > 1 && !begun.getAndSet(true)) {
      Thread thread = new Thread(this::loadAll, "lookalike-start-classes");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Returns how many of the listed classes this Hadoop has. */
  int loadAll() {
    InputStream list =
        StartClasses.class.getResourceAsStream(name().toLowerCase(Locale.ROOT) + "-classes.txt");
    if (list == null) {
      return 0;
    }
    int loaded = 0;
    try (BufferedReader names = new BufferedReader(new InputStreamReader(list, UTF_8))) {
      for (String name = names.readLine(); name != null; name = names.readLine()) {
        loaded += load(name) ? 1 : 0;
      }
      return loaded;
    } catch (IOException e) {
      return loaded;
    }
  }

  private static boolean load(String name) {
    try {
      Class.forName(name, false, StartClasses.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException | LinkageError | SecurityException absent) {
      return false;
    }
  }
}
