package org.lookalike.bench.peers;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** Every peer's arguments, LOG SITE COUNT, and the form of its answer. */
record Request(String log, String target, int count) {
  static Request of(String[] arguments) {
    if (arguments.length != 3) {
      throw new IllegalArgumentException("A peer takes LOG SITE COUNT.");
    }
    return new Request(arguments[0], arguments[1], Integer.parseInt(arguments[2]));
  }

  void answer(List<Scored> audience) {
    try (PrintWriter out =
        new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8)) {
      for (Scored user : audience) {
        out.printf(Locale.ROOT, "%s\t%s\t%.9f\n", target, user.id(), user.score());
      }
    }
  }
}
