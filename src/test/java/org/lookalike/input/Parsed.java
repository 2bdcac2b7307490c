package org.lookalike.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.lookalike.base.Console;
import org.lookalike.io.FixedPoint;
import org.lookalike.io.Locations;
import org.lookalike.mapreduce.FileSlice;
import org.lookalike.mapreduce.Tuning;

/** What the input format makes of some pieces, without a job. A visit is "user|site|amount". */
final class Parsed {
  static final Configuration CONF = new Configuration();

  static {
    Tuning.apply(CONF);
  }

  final List<String> visits = new ArrayList<>();
  final List<RowNote> notes = new ArrayList<>();
  final Map<RowCount, Long> counts = new EnumMap<>(RowCount.class);
  final ByteArrayOutputStream messages = new ByteArrayOutputStream();
  final Console console = new Console(new PrintStream(messages, true, UTF_8), false, false);

  static Parsed of(Path input, LogOptions options) throws IOException {
    Parsed parsed = new Parsed();
    for (LogFile log : parsed.detect(input, options)) {
      parsed.read(log.piece(true));
    }
    return parsed;
  }

  List<LogFile> detect(Path input, LogOptions options) throws IOException {
    return LogFile.detect(
        CONF,
        console,
        InputFiles.list(CONF, console, List.of(Locations.parse(CONF, input.toString()))),
        options);
  }

  Parsed read(FileSlice piece) throws IOException {
    try (LogReader reader =
        new LogReader(CONF, piece, (kind, rows) -> counts.merge(kind, rows, Long::sum))) {
      for (VisitBatch batch = reader.next(); batch != null; batch = reader.next()) {
        Visit visit = new Visit();
        while (batch.visits().hasMore()) {
          visit.read(batch.visits());
          byte[] bytes = batch.visits().bytes();
          visits.add(
              new String(bytes, visit.userStart, visit.userLength, UTF_8)
                  + "|"
                  + new String(bytes, visit.siteStart, visit.siteLength, UTF_8)
                  + "|"
                  + FixedPoint.toDouble(visit.whole, visit.fraction));
        }
        while (batch.notes().hasMore()) {
          notes.add(RowNote.read(batch.notes()));
        }
      }
    }
    return this;
  }

  String messages() {
    return messages.toString(UTF_8);
  }
}
