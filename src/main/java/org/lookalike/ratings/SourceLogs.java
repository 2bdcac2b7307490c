package org.lookalike.ratings;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.LookalikeException;
import org.lookalike.input.FileHead;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;
import org.lookalike.store.Fingerprint;
import org.lookalike.store.Stage;

/**
 * The logs that went into stored ratings. A log is known by a digest of how its text begins, so it
 * is known again after it is copied, renamed, compressed or appended to.
 */
final class SourceLogs {
  private static final String FILE = "_sources";
  private static final int HEAD_BYTES = 64 << 10;

  private static final int DISTINCTIVE_BYTES = 1 << 10;
  private static final int RECENT_SMALL_LOGS = 100;

  private record Source(String path, int headLength, String digest) {}

  private final List<Source> all = new ArrayList<>();
  private final Map<String, Source> earlierByDigest = new HashMap<>();
  private final Map<String, Source> earlierByPath = new HashMap<>();

  /** A log shorter than a head may since have grown and been renamed. Each costs a digest. */
  private final Deque<Source> recentSmall = new ArrayDeque<>();

  private @Nullable String repeat;

  /** Starts from the logs of earlier ratings, if there are any. */
  SourceLogs(@Nullable Ratings earlier) throws IOException {
    if (earlier != null) {
      try (PacketReader reader = earlier.stored().read(FILE)) {
        while (reader.next()) {
          Packet packet = reader.packet();
          Source source = new Source(packet.getText(), packet.getInt(), packet.getText());
          all.add(source);
          earlierByDigest.put(source.digest(), source);
          earlierByPath.put(source.path(), source);
          if (source.headLength() >= DISTINCTIVE_BYTES && source.headLength() < HEAD_BYTES) {
            recentSmall.addFirst(source);
          }
          if (recentSmall.size() > RECENT_SMALL_LOGS) {
            recentSmall.removeLast();
          }
        }
      }
    }
  }

  /** Adds a log and returns its digest. */
  String add(FileHead file) {
    byte[] head = file.bytes();
    int length = Math.min(head.length, HEAD_BYTES);
    Source source = new Source(file.name(), length, digest(head, length));
    Source twin = earlierByDigest.get(source.digest());
    Source namesake = earlierByPath.get(source.path());
    if (namesake != null && hasGrownInto(namesake, head)) {
      twin = namesake;
    }
    for (Source small : recentSmall) {
      twin = twin == null && hasGrownInto(small, head) ? small : twin;
    }
    if (twin != null && repeat == null) {
      repeat =
          source.path()
              + " is already in the stored ratings"
              + (twin.path().equals(source.path()) ? "" : ", as " + twin.path())
              + ", and would be counted twice. Give only new logs, or pass --allow-repeats.";
    }
    all.add(source);
    return source.digest();
  }

  /** Fails if an added log is one of the earlier ones. */
  void refuseRepeats() {
    if (repeat != null) {
      throw new LookalikeException(repeat);
    }
  }

  private static boolean hasGrownInto(Source earlier, byte[] head) {
    return earlier.headLength() <= head.length
        && earlier.digest().equals(digest(head, earlier.headLength()));
  }

  private static String digest(byte[] head, int length) {
    return new Fingerprint().add(head, 0, length).finish();
  }

  void storeIn(Stage stage) throws IOException {
    try (PacketWriter writer = stage.write(FILE)) {
      for (Source source : all) {
        writer.write(
            new Packet()
                .putText(source.path())
                .putNumber(source.headLength())
                .putText(source.digest()));
      }
    }
  }
}
