package org.lookalike.mapreduce.local;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.lookalike.io.Locations;

/** Without its native library Hadoop forks chmod, ls or readlink for each file. This does not. */
public final class ForklessFileSystem extends RawLocalFileSystem {
  /** From the owner's read bit down to the others' execute bit. */
  private static final PosixFilePermission[] BITS = PosixFilePermission.values();

  private static volatile boolean stopping;

  /** Keeps local tasks that outlive a Ctrl-C from making again what the clean-up removes. */
  public static void refuseNewDirectories() {
    stopping = true;
  }

  @Override
  protected boolean mkOneDirWithMode(Path path, File directory, FsPermission permission)
      throws IOException {
    if (stopping) {
      throw new IOException("the run is stopping");
    }
    return super.mkOneDirWithMode(path, directory, permission);
  }

  @Override
  public void setPermission(Path path, FsPermission permission) throws IOException {
    Set<PosixFilePermission> granted = EnumSet.noneOf(PosixFilePermission.class);
    for (int i = 0; i < BITS.length; i++) {
      if ((permission.toShort() & 0400 >> i) != 0) {
        granted.add(BITS[i]);
      }
    }
    Files.setPosixFilePermissions(pathToFile(path).toPath(), granted);
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    PosixFileAttributes file;
    try {
      file = Files.readAttributes(pathToFile(path).toPath(), PosixFileAttributes.class);
    } catch (AccessDeniedException e) {
      throw new IOException(Locations.show(makeQualified(path)) + ": permission denied", e);
    } catch (FileSystemException e) {
      throw new FileNotFoundException("File " + path + " does not exist");
    }
    int mode = 0;
    for (int i = 0; i < BITS.length; i++) {
      mode |= file.permissions().contains(BITS[i]) ? 0400 >> i : 0;
    }
    return new FileStatus(
        file.size(),
        file.isDirectory(),
        1,
        getDefaultBlockSize(path),
        file.lastModifiedTime().toMillis(),
        file.lastAccessTime().toMillis(),
        new FsPermission((short) mode),
        file.owner().getName(),
        file.group().getName(),
        makeQualified(path));
  }

  @Override
  public FileStatus getFileLinkStatus(Path path) throws IOException {
    return Files.isSymbolicLink(pathToFile(path).toPath())
        ? super.getFileLinkStatus(path)
        : getFileStatus(path);
  }
}
