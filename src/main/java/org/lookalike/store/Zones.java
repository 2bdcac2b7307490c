package org.lookalike.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsAction;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.Locations;

/** Keeps the temporary data of a run inside an encryption zone, if any of its paths is in one. */
final class Zones {
  private final Configuration conf;
  private final List<Path> encrypted = new ArrayList<>();

  /** The paths are in the order in which their zones are preferred. They may be globs. */
  Zones(Configuration conf, List<Path> paths) throws IOException {
    this.conf = conf;
    for (Path path : paths) {
      if (Locations.isLocal(path)) {
        continue;
      }
      FileSystem fs = path.getFileSystem(conf);
      List<FileStatus> found = new ArrayList<>();
      if (Locations.isEncrypted(conf, path)) {
        encrypted.add(path);
      } else {
        // A directory of zones, or a glob that reaches into some.
        found.addAll(List.of(fs.exists(path) ? fs.listStatus(path) : Locations.glob(fs, path)));
      }
      for (FileStatus file : found) {
        if (file.isEncrypted() && Locations.isEncrypted(conf, file.getPath())) {
          encrypted.add(file.getPath());
        }
      }
    }
  }

  boolean areUsed() {
    return !encrypted.isEmpty();
  }

  /** A directory in a zone that the user may write to: beside one of the paths, or else in it. */
  @Nullable Path writableDirectory() throws IOException {
    for (Path path : encrypted) {
      FileSystem fs = path.getFileSystem(conf);
      Path beside = path.isRoot() ? path : path.getParent();
      while (!beside.isRoot() && !fs.exists(beside)) {
        beside = beside.getParent();
      }
      for (Path directory : List.of(beside, path)) {
        if (isWritableInZone(fs, directory)) {
          return directory;
        }
      }
    }
    return null;
  }

  private static boolean isWritableInZone(FileSystem fs, Path directory) throws IOException {
    try {
      fs.access(directory, FsAction.ALL);
      FileStatus status = fs.getFileStatus(directory);
      return status.isDirectory() && status.isEncrypted() && !Stored.isOurs(fs, directory);
    } catch (AccessControlException | FileNotFoundException e) {
      return false;
    }
  }
}
