package org.lookalike.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.Scores;
import org.lookalike.base.Words;
import org.lookalike.predict.Tsv;
import org.lookalike.search.Index;

/** Prints postings in any format. */
final class PostingPrinter implements Index.PostingSink {
  private static final List<String> COLUMNS = List.of("term", "id", "field", "frequency", "value");

  private final Writer out;
  private final OutputFormat format;
  private @Nullable String term;

  PostingPrinter(Writer out, OutputFormat format) throws IOException {
    this.out = out;
    this.format = format;
    if (format == OutputFormat.CSV) {
      out.write(String.join(",", COLUMNS) + "\n");
    } else if (format == OutputFormat.JSON) {
      out.write('[');
    }
  }

  @Override
  public void accept(Index.Posting posting) throws IOException {
    out.write(
        switch (format) {
          case TEXT -> text(posting);
          case TSV -> String.join("\t", cells(posting, Tsv::field)) + "\n";
          case CSV -> String.join(",", cells(posting, OutputFormat::csvText)) + "\n";
          case JSON ->
              (term == null ? "\n" : ",\n")
                  + OutputFormat.jsonObject(COLUMNS, cells(posting, Tsv::jsonString));
        });
    term = posting.term();
  }

  void finish() throws IOException {
    if (format == OutputFormat.JSON) {
      out.write("\n]\n");
    }
  }

  private String text(Index.Posting posting) {
    return (posting.term().equals(term) ? "" : "# " + Words.printable(posting.term()) + "\n")
        + Words.printable(posting.id())
        + " : "
        + Scores.brief(posting.value())
        + "  ("
        + Words.count(posting.frequency(), "time")
        + " in "
        + Words.printable(posting.field())
        + ")\n";
  }

  private static List<String> cells(Index.Posting posting, UnaryOperator<String> asText) {
    return List.of(
        asText.apply(posting.term()),
        asText.apply(posting.id()),
        asText.apply(posting.field()),
        Integer.toString(posting.frequency()),
        Scores.format(posting.value()));
  }
}
