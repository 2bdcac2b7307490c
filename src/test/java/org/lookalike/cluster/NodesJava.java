package org.lookalike.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.apache.hadoop.yarn.server.nodemanager.DefaultContainerExecutor;

/** Lets a test change the Java that the NodeManagers give containers by default. */
public final class NodesJava extends DefaultContainerExecutor {
  private static volatile Path home = Program.JAVA_HOME;

  /** Until it is closed, the default refuses to start, in the words of Java 8. */
  static AutoCloseable tooOld(Path directory) throws IOException {
    Path java = Files.createDirectories(directory.resolve("old-java/bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho 'Unrecognized option: --add-opens' >&2\nexit 1\n");
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    home = java.getParent().getParent();
    return () -> home = Program.JAVA_HOME;
  }

  @Override
  protected String getNMEnvVar(String name) {
    return name.equals("JAVA_HOME") ? home.toString() : super.getNMEnvVar(name);
  }
}
