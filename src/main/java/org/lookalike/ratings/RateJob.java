package org.lookalike.ratings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapreduce.Counters;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Console;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.Words;
import org.lookalike.chain.Chain;
import org.lookalike.chain.Fingerprint;
import org.lookalike.chain.InputFiles;
import org.lookalike.chain.JobPlan;
import org.lookalike.chain.Keys;
import org.lookalike.chain.Locations;
import org.lookalike.chain.Output;
import org.lookalike.chain.Piece;
import org.lookalike.chain.Stage;
import org.lookalike.chain.Tuning;
import org.lookalike.input.LogFile;
import org.lookalike.input.LogOptions;
import org.lookalike.input.RowCount;
import org.lookalike.input.RowNote;
import org.lookalike.pack.Best;
import org.lookalike.pack.Packet;

/** Job 1: logs, and any earlier ratings, to stored ratings. */
public final class RateJob {
  private static final long LOCAL_SPLIT = 64L << 20;
  private static final long CLUSTER_SPLIT = 128L << 20;

  /** A bucket of about this much text has tables that fit the processor's cache. */
  private static final long BUCKET_BYTES = 512L << 10;

  private static final int FEWEST_BUCKETS = 16;
  private static final int MOST_BUCKETS = 4096;

  /** Stored pairs grow by about this much when each gets its ids back. */
  private static final int STORED_TO_VISITS = 4;

  /** The logs to read, and how. */
  public record Logs(
      List<Path> paths, LogOptions options, BadRowLimit limit, boolean allowRepeats) {}

  private final Console console;
  private final Logs request;
  private final @Nullable Ratings earlier;
  private final List<LogFile> logs;
  private final Sources sources;
  private final Set<String> readWhole = new HashSet<>();
  private boolean ran;

  private RateJob(Chain chain, Logs request, @Nullable Ratings earlier) throws IOException {
    console = chain.console();
    this.request = request;
    this.earlier = earlier;
    List<FileStatus> files = InputFiles.list(chain.conf(), console, request.paths());
    logs = LogFile.detect(chain.conf(), console, files, request.options());
    sources = new Sources(earlier);
  }

  public static Ratings run(
      Chain chain, Logs request, @Nullable Ratings earlier, @Nullable Output output)
      throws IOException, InterruptedException {
    Fingerprint inputs = new Fingerprint().add(request.limit().describe());
    if (earlier != null) {
      refuseOtherKind(earlier, request.options());
      inputs.add(earlier.stored());
    }
    RateJob job = new RateJob(chain, request, earlier);
    for (LogFile log : job.logs) {
      inputs.add(log.status()).add(log.dialect().pack());
      inputs.add(job.sources.add(chain.conf(), log.status().getPath(), request.allowRepeats()));
    }
    Ratings ratings =
        new Ratings(chain.stage("ratings", Ratings.FORMAT, inputs, output, job::write));
    if (!job.ran || earlier != null) {
      chain.console().note("Rows in all: " + ratings.rows().describe());
    }
    return ratings;
  }

  private static void refuseOtherKind(Ratings earlier, LogOptions options) {
    if (earlier.isExplicit() != options.explicitRatings()) {
      throw new LookalikeException(
          Locations.show(earlier.stored().directory())
              + (earlier.isExplicit()
                  ? " holds explicit ratings, so the new logs need --rating-column too."
                  : " holds visit counts, to which --rating-column cannot be added."));
    }
  }

  private void write(Stage stage) throws IOException, InterruptedException {
    ran = true;
    Counters counters;
    List<RowNote> malformed;
    int alreadyWhole;
    do {
      alreadyWhole = readWhole.size();
      stage.discard();
      counters = plan(stage).run();
      malformed = takeNotes(stage);
    } while (readWhole.size() > alreadyWhole);

    RowSummary rows = RowSummary.of(counters);
    report(rows, malformed);
    (earlier == null ? rows : rows.plus(earlier.rows())).storeIn(stage);
    stage.fact(Ratings.EXPLICIT, request.options().explicitRatings());
    stage.fact(Ratings.USERS, counters.findCounter(RatingsReducer.Count.USERS).getValue());
    stage.fact(Ratings.PAIRS, counters.findCounter(RatingsReducer.Count.PAIRS).getValue());
    sources.storeIn(stage);
  }

  private JobPlan plan(Stage stage) throws IOException, InterruptedException {
    List<Piece> pieces = new ArrayList<>();
    long shuffleBytes = 0;
    for (LogFile log : logs) {
      pieces.add(log.piece(!readWhole.contains(Locations.show(log.status().getPath()))));
      shuffleBytes += log.textBytes();
    }
    if (earlier != null) {
      pieces.addAll(earlier.stored().pieces());
      shuffleBytes += STORED_TO_VISITS * earlier.stored().bytes();
    }
    JobPlan job = stage.job();
    job.input(
            VisitInputFormat.class,
            pieces,
            Tuning.isLocal(job.conf()) ? LOCAL_SPLIT : CLUSTER_SPLIT)
        .settings(new Packet().putNumber(request.options().explicitRatings() ? 1 : 0))
        .mapper(VisitMapper.class, IntWritable.class, Packet.class)
        .combiner(VisitCombiner.class)
        .reducer(RatingsReducer.class, shuffleBytes, MOST_BUCKETS);
    long suited = Math.max(FEWEST_BUCKETS, Math.min(MOST_BUCKETS, shuffleBytes / BUCKET_BYTES));
    long perReducer = (suited + job.reducers() - 1) / job.reducers();
    Tuning.suggest(job.conf(), Keys.USER_BUCKETS, perReducer * job.reducers());
    return job;
  }

  /** Returns the first malformed rows, and marks the files that must not be split after all. */
  private List<RowNote> takeNotes(Stage stage) throws IOException {
    Best<RowNote> malformed = new Best<>(RowNote.SHOWN, RowNote.FILE_ORDER);
    stage.takeNotes(
        packet -> {
          while (packet.hasMore()) {
            RowNote note = RowNote.read(packet);
            if (!note.problem().equals(RowNote.CROSSES_SPLIT)) {
              malformed.offer(note);
            } else if (readWhole.add(note.file())) {
              console.note(
                  note.file() + " has a quoted field across a split: reading it in one piece.");
            }
          }
        });
    return malformed.sorted();
  }

  private void report(RowSummary rows, List<RowNote> examples) {
    console.note("Rows: " + rows.describe());
    long malformed = rows.get(RowCount.MALFORMED);
    if (malformed > 0) {
      StringBuilder warning = new StringBuilder(Words.count(malformed, "malformed row"));
      warning.append(malformed > examples.size() ? " left out, the first being:" : " left out:");
      for (RowNote example : examples) {
        warning.append("\n  ").append(example.describe());
      }
      console.warn(warning.toString());
    }
    if (rows.get(RowCount.MULTI_LINE) > 0) {
      console.warn(
          Words.count(rows.get(RowCount.MULTI_LINE), "row")
              + " had a quoted field that spans lines. If quotes are ordinary text in this log,"
              + " pass --no-quotes.");
    }
    if (!request.limit().allows(malformed, rows.get(RowCount.READ))) {
      throw new LookalikeException(
          "too many malformed rows: "
              + Words.number(malformed)
              + " of "
              + Words.number(rows.get(RowCount.READ))
              + ", where the limit is "
              + request.limit().describe()
              + ". Fix the rows or the flags, or raise --max-bad-rows.");
    }
    if (rows.get(RowCount.USED) == 0) {
      throw new LookalikeException(
          "the input has no usable rows: " + rows.describe() + ". Check the columns.");
    }
  }
}
