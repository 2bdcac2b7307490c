package org.lookalike.input.web;

import java.io.IOException;
import java.util.List;
import org.lookalike.input.Row;
import org.lookalike.input.RowFormat;
import org.lookalike.input.text.DelimitedFormat;
import org.lookalike.input.text.Sample;

/** A web server's log, which knows what its columns mean. */
public interface WebFormat extends RowFormat {
  /** From 0, or -1 if the log lacks the field. */
  int columnOf(WebField field);

  /** Whether times without a zone are in UTC. */
  boolean clocksAreUtc();

  /** The file as whole lines. */
  DelimitedFormat lines();

  /** The first requests. A line of another form is a row of one cell. */
  List<Row> rows(Sample sample) throws IOException;

  @Override
  default boolean splittable() {
    return lines().splittable();
  }
}
