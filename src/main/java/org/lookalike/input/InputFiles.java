package org.lookalike.input;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.lookalike.base.Console;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;
import org.lookalike.io.Locations;
import org.lookalike.store.Stored;

/** Finds the data files behind files, directory trees and globs. */
public final class InputFiles {
  private final Configuration conf;
  private final Console console;
  private final List<FileStatus> files = new ArrayList<>();
  private final Set<Path> seen = new HashSet<>();
  private final ManagedTables tables = new ManagedTables();
  private int repeats;
  private int hiddenPartitions;

  private InputFiles(Configuration conf, Console console) {
    this.conf = conf;
    this.console = console;
  }

  /** Each file that is neither hidden nor empty, once, however many of the paths lead to it. */
  public static List<FileStatus> list(Configuration conf, Console console, List<Path> paths)
      throws IOException {
    List<FileStatus> files = listAny(conf, console, paths);
    if (files.isEmpty()) {
      throw new LookalikeException(
          "the input is empty: there is no file with data in "
              + String.join(", ", paths.stream().map(Locations::show).toList())
              + ". Names that begin with '.' or '_' are skipped.");
    }
    return files;
  }

  /** The same, but there may be none. */
  public static List<FileStatus> listAny(Configuration conf, Console console, List<Path> paths)
      throws IOException {
    InputFiles found = new InputFiles(conf, console);
    for (Path path : paths) {
      found.addTyped(path);
    }
    if (found.repeats > 0) {
      console.note(Words.count(found.repeats, "path") + " named twice will be read once.");
    }
    found.files.sort(null);
    return found.files;
  }

  private void addTyped(Path path) throws IOException {
    FileSystem fs = path.getFileSystem(conf);
    if (fs.exists(path)) {
      FileStatus status = fs.getFileStatus(path);
      if (status.isDirectory() && Stored.isOurs(fs, path)) {
        throw new LookalikeException(
            Locations.show(path)
                + " is a directory that Lookalike wrote, not an input. Give stored ratings with"
                + " --ratings.");
      }
      tables.refuseAround(fs, path);
      add(fs, status);
      return;
    }
    FileStatus[] matches = Locations.glob(fs, path);
    if (matches.length == 0) {
      throw new LookalikeException(
          "the input " + Locations.show(path) + " does not exist and matches no file.");
    }
    for (FileStatus match : matches) {
      if (!isHidden(match.getPath()) && !isBelowHidden(match.getPath(), path)) {
        tables.refuseAround(fs, match.getPath());
        add(fs, match);
      }
    }
  }

  private void add(FileSystem fs, FileStatus status) throws IOException {
    Path path = status.getPath();
    if (!seen.add(Locations.real(path))) {
      repeats++;
    } else if (!status.isDirectory()) {
      if (status.getLen() > 0) {
        files.add(status);
      } else if (Locations.isLocal(path) && !new File(path.toUri().getPath()).isFile()) {
        throw new LookalikeException(
            "the input "
                + Locations.show(path)
                + " is a pipe or a device, and input is read more than once. Save it as a file.");
      }
    } else if (Stored.isOurs(fs, path)) {
      console.note("Skipping " + Locations.show(path) + ", which Lookalike wrote.");
    } else {
      FileStatus[] children = fs.listStatus(path);
      ManagedTables.refuse(fs, path, children);
      refuseBrokenLinks(fs, path);
      Arrays.sort(children);
      for (FileStatus child : children) {
        if (!isHidden(child.getPath())) {
          add(fs, child);
        } else if (child.isDirectory()
            && child.getPath().getName().matches("(?s)_\\w+=.*")
            && hiddenPartitions++ == 0) {
          console.warn(
              "skipping "
                  + Locations.show(child.getPath())
                  + " and any like it, since the name begins with '_'. To read such partitions,"
                  + " name them, as in '_*=*/*'.");
        }
      }
    }
  }

  /** Hadoop's listing leaves them out without a word. */
  private static void refuseBrokenLinks(FileSystem fs, Path directory) throws IOException {
    if (Locations.isLocal(directory)) {
      for (String name : Locations.names(fs, directory)) {
        Path child = Locations.child(directory, name);
        if (!isHidden(child) && !fs.exists(child)) {
          throw new LookalikeException(
              "the input " + Locations.show(child) + " is a link to nothing. Mend or remove it.");
        }
      }
    }
  }

  /** A wildcard does not lead into a directory such as _temporary, unless the glob asks for one. */
  private static boolean isBelowHidden(Path match, Path glob) {
    List<String> asked = List.of(glob.toUri().getPath().split("[/{,}]", -1));
    for (Path above = match.getParent(); above != null; above = above.getParent()) {
      String name = above.getName();
      if (isHidden(above) && asked.stream().noneMatch(part -> asksFor(part, name))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a part of a glob spells out how a hidden name begins. */
  private static boolean asksFor(String part, String name) {
    String literal = part.split("[*?\\[\\\\]", -1)[0];
    return !literal.isEmpty() && name.startsWith(literal);
  }

  private static boolean isHidden(Path path) {
    String name = path.getName();
    // `hadoop fs -put` uploads under this suffix and renames when it is done.
    return name.startsWith(".") || name.startsWith("_") || name.endsWith("._COPYING_");
  }
}
