package org.apache.hadoop.io;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.security.UserGroupInformation;

/**
 * Takes the place of Hadoop's class in the tests. Under Kerberos that one checks a local file's
 * owner through the native library, which Maven Central does not have. This checks it in Java.
 */
public final class SecureIOUtils {
  private SecureIOUtils() {}

  public static RandomAccessFile openForRandomRead(
      File file, String mode, String owner, String group) throws IOException {
    return new RandomAccessFile(owned(file, owner), mode);
  }

  public static FSDataInputStream openFSDataInputStream(File file, String owner, String group)
      throws IOException {
    return disk().open(new Path(owned(file, owner).getAbsolutePath()));
  }

  public static FileInputStream openForRead(File file, String owner, String group)
      throws IOException {
    return new FileInputStream(owned(file, owner));
  }

  public static FileOutputStream createForWrite(File file, int mode) throws IOException {
    Files.createFile(file.toPath());
    disk().setPermission(new Path(file.getAbsolutePath()), new FsPermission((short) mode));
    return new FileOutputStream(file);
  }

  private static FileSystem disk() throws IOException {
    return FileSystem.getLocal(new Configuration()).getRaw();
  }

  private static File owned(File file, String owner) throws IOException {
    if (UserGroupInformation.isSecurityEnabled()
        && owner != null
        && !Files.getOwner(file.toPath()).getName().equals(owner)) {
      throw new IOException(file + " does not belong to " + owner);
    }
    return file;
  }
}
