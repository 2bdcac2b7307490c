package org.lookalike.ratings;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.LookalikeException;
import org.lookalike.chain.Fingerprint;
import org.lookalike.chain.Locations;
import org.lookalike.chain.PacketReader;
import org.lookalike.chain.PacketWriter;
import org.lookalike.chain.Stage;
import org.lookalike.input.DataFiles;
import org.lookalike.pack.Packet;

/**
 * The logs that went into stored ratings. A log is known by a digest of how its text begins, so it
 * is known again after it is copied, renamed, compressed or appended to.
 */
final class Sources {
  private static final String FILE = "_sources";
  private static final int HEAD_BYTES = 64 << 10;

  private record Source(String path, int headLength, String digest) {}

  private final List<Source> all = new ArrayList<>();
  private final Map<String, Source> earlierByDigest = new HashMap<>();
  private final Map<String, Source> earlierByPath = new HashMap<>();

  /** Starts from the logs of earlier ratings, if there are any. */
  Sources(@Nullable Ratings earlier) throws IOException {
    if (earlier != null) {
      try (PacketReader reader = earlier.stored().read(FILE)) {
        while (reader.next()) {
          Packet packet = reader.packet();
          Source source = new Source(packet.getText(), packet.getInt(), packet.getText());
          all.add(source);
          earlierByDigest.put(source.digest(), source);
          earlierByPath.put(source.path(), source);
        }
      }
    }
  }

  /** Adds a log and returns its digest. Unless allowed, it refuses one of the earlier logs. */
  String add(Configuration conf, Path file, boolean allowRepeat) throws IOException {
    byte[] head;
    try (InputStream in = DataFiles.open(conf, file)) {
      head = in.readNBytes(HEAD_BYTES);
    }
    Source source = new Source(Locations.show(file), head.length, digest(head, head.length));
    Source twin = earlierByDigest.get(source.digest());
    Source namesake = earlierByPath.get(source.path());
    if (namesake != null
        && namesake.headLength() <= head.length
        && namesake.digest().equals(digest(head, namesake.headLength()))) {
      twin = namesake;
    }
    if (twin != null && !allowRepeat) {
      throw new LookalikeException(
          source.path()
              + " is already in the stored ratings"
              + (twin.path().equals(source.path()) ? "" : ", as " + twin.path())
              + ", and would be counted twice. Give only new logs, or pass --allow-repeats.");
    }
    all.add(source);
    return source.digest();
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
