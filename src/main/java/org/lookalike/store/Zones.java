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
      if (Locations.isEncrypted(conf, path)) {
        encrypted.add(path);
      } else if (Locations.mayHaveZones(path)) {
        FileSystem fs = path.getFileSystem(conf);
        search(
            fs,
            fs.exists(path) ? new FileStatus[] {fs.getFileStatus(path)} : Locations.glob(fs, path));
      }
    }
  }

  /** A zone may lie anywhere below a directory, and a mount's link does not say if it is one. */
  private void search(FileSystem fs, FileStatus[] files) throws IOException {
    for (FileStatus listed : files) {
      try {
        FileStatus file = listed.isSymlink() ? fs.getFileStatus(listed.getPath()) : listed;
        if (file.isEncrypted()) {
          encrypted.add(listed.getPath());
        } else if (file.isDirectory() && !Stored.isOurs(fs, listed.getPath())) {
          search(fs, fs.listStatus(listed.getPath()));
        }
      } catch (AccessControlException | FileNotFoundException notOurs) {
        // The run cannot read it either.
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
