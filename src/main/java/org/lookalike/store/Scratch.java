package org.lookalike.store;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.lookalike.base.Console;
import org.lookalike.base.LookalikeException;
import org.lookalike.io.Locations;

/** A run's temporary directories: private, uniquely named, and removed when it ends. */
final class Scratch {
  private static final String PREFIX = ".lookalike-tmp-";
  private static final FsPermission PRIVATE = new FsPermission((short) 0700);

  private final Configuration conf;
  private final List<Path> made = new ArrayList<>();

  /** Names this boot and process namespace, inside which a process id means something. */
  private final String machine = machine();

  Scratch(Configuration conf) {
    this.conf = conf;
  }

  static String unique() {
    return Long.toHexString(ThreadLocalRandom.current().nextLong() ^ System.nanoTime());
  }

  synchronized Path make(Path parent) throws IOException {
    FileSystem fs = parent.getFileSystem(conf);
    Path directory =
        new Path(parent, PREFIX + machine + "-" + ProcessHandle.current().pid() + "-" + unique());
    if (!fs.mkdirs(parent) || !fs.mkdirs(directory, PRIVATE)) {
      throw new LookalikeException(
          "cannot write in " + Locations.show(parent) + ". Check its permissions and free space.");
    }
    made.add(directory);
    sweep(fs, parent);
    return directory;
  }

  /** Removes what runs on this machine left in a directory when they were killed outright. */
  private void sweep(FileSystem fs, Path parent) throws IOException {
    String mine = PREFIX + machine + "-";
    for (String name : Locations.names(fs, parent)) {
      String rest = name.startsWith(mine) ? name.substring(mine.length()) : "";
      if (rest.matches("[0-9]{1,10}-[0-9a-f]+")
          && ProcessHandle.of(Long.parseLong(rest.substring(0, rest.indexOf('-')))).isEmpty()) {
        fs.delete(new Path(parent, name), true);
      }
    }
  }

  synchronized void remove(Path directory) throws IOException {
    FileSystem fs = directory.getFileSystem(conf);
    // A local task that is still stopping may add a file while the first pass runs.
    for (int pass = 0; pass < 5 && fs.exists(directory); pass++) {
      fs.delete(directory, true);
    }
    made.remove(directory);
  }

  synchronized void removeAll(Console console) {
    for (Path directory : List.copyOf(made)) {
      try {
        remove(directory);
      } catch (IOException e) {
        console.warn("could not remove " + Locations.show(directory) + ": " + e.getMessage());
      }
    }
  }

  private static String machine() {
    try {
      String boot = Files.readString(java.nio.file.Path.of("/proc/sys/kernel/random/boot_id"));
      Object space = Files.readSymbolicLink(java.nio.file.Path.of("/proc/self/ns/pid"));
      return Integer.toHexString((boot + space + System.getProperty("user.name")).hashCode());
    } catch (IOException e) {
      return unique();
    }
  }
}
