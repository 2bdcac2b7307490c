package org.lookalike.input;

import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.LookalikeException;

/** A failure in reading a log that 'inspect' can shed light on. */
public final class MisreadLog extends LookalikeException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable FileStatus file;

  public MisreadLog(String message, @Nullable FileStatus file) {
    super(message);
    this.file = file;
  }

  /** The file at fault, if it is one file. */
  public @Nullable FileStatus file() {
    return file;
  }
}
