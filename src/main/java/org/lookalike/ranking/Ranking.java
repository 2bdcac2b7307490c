package org.lookalike.ranking;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;
import org.lookalike.store.Stage;
import org.lookalike.store.Stored;
import org.lookalike.store.StoredFormat;

/** A directory of ranked rows as tab-separated text. */
public record Ranking(Stored stored, Listing listing) {
  public static final StoredFormat FORMAT = new StoredFormat("ranking", 1);

  private static final String SIZES = "_sizes";

  /** Takes rows in order. */
  public interface RowConsumer {
    void accept(Ranked row) throws IOException;
  }

  /** Adds the lists' sizes to a stage whose job wrote with {@link RankingOutputFormat}. */
  public static void finish(Stage stage, Listing listing) throws IOException {
    ListSizes sizes = new ListSizes(listing.subjects());
    stage.takeMessages(sizes::add);
    try (PacketWriter writer = stage.write(SIZES)) {
      writer.write(sizes.pack());
    }
  }

  public ListSizes sizes() throws IOException {
    ListSizes sizes = new ListSizes(listing.subjects());
    try (PacketReader reader = stored.read(SIZES)) {
      sizes.add(reader.require());
    }
    return sizes;
  }

  /** Streams the rows, by subject and then best first. */
  public void forEach(Configuration conf, RowConsumer consumer) throws IOException {
    for (FileStatus part : stored.parts()) {
      try (InputStream in = part.getPath().getFileSystem(conf).open(part.getPath());
          BufferedReader lines = new BufferedReader(new InputStreamReader(in, UTF_8))) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          consumer.accept(Ranked.parse(line));
        }
      }
    }
  }
}
