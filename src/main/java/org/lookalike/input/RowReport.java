package org.lookalike.input;

import java.util.Comparator;
import org.lookalike.base.Words;
import org.lookalike.io.Packet;

/**
 * What a map task tells the driver about a row.
 *
 * @param line 0 if only the offset is known
 * @param problem why the row is malformed, or {@link #CROSSES_SPLIT}
 */
public record RowReport(String file, long offset, long line, String problem) {
  /** A quoted field spans a split's end, so the file must be read again in one piece. */
  public static final String CROSSES_SPLIT = "";

  /** How many malformed rows the user is shown. */
  public static final int SHOWN = 5;

  public static final Comparator<RowReport> FILE_ORDER =
      Comparator.comparing(RowReport::file).thenComparingLong(RowReport::offset);

  public void write(Packet packet) {
    packet.putText(file).putNumber(offset).putNumber(line).putText(problem);
  }

  public static RowReport read(Packet packet) {
    return new RowReport(
        packet.getText(), packet.getNumber(), packet.getNumber(), packet.getText());
  }

  public String describe() {
    return file + (line > 0 ? ", line " + line : ", byte " + Words.number(offset)) + ": " + problem;
  }
}
