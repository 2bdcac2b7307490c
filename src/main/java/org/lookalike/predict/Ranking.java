package org.lookalike.predict;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.lookalike.chain.Format;
import org.lookalike.chain.JobPlan;
import org.lookalike.chain.PacketReader;
import org.lookalike.chain.PacketWriter;
import org.lookalike.chain.Stage;
import org.lookalike.chain.Stored;

/** A directory of ranked rows as tab-separated text, and the reduce side that writes one. */
public record Ranking(Stored stored, Listing listing) {
  public static final Format FORMAT = new Format("ranking", 1);

  private static final String SIZES = "_sizes";
  private static final int ROW_BYTES = 64;

  /** Takes rows in order. */
  public interface RowConsumer {
    void accept(Ranked row) throws IOException;
  }

  /**
   * Completes and runs a job whose mapper fills a {@link TopN}, and whose side data begins with the
   * subjects' names.
   *
   * @param candidates about how many rows there could be for a subject
   */
  public static void write(Stage stage, JobPlan job, Listing listing, long candidates)
      throws IOException, InterruptedException {
    long rows =
        TopN.keeps(listing) ? Math.min(candidates, listing.limit() * job.maps()) : candidates;
    if (!TopN.keeps(listing) && listing.limit() < candidates) {
      job.combiner(TopNReducer.class);
    }
    long bytes = rows * listing.subjects() * ROW_BYTES * (listing.explain() ? 3 : 1);
    job.settings(listing.pack())
        .partitioner(SubjectPartitioner.class)
        .reducer(TopNReducer.class, bytes, listing.subjects())
        .output(RankingOutputFormat.class)
        .run();
    ListSizes sizes = new ListSizes(listing.subjects());
    stage.takeNotes(sizes::add);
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
