package org.lookalike.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import org.lookalike.io.Packet;

/**
 * How a file's bytes make rows and fields.
 *
 * @param delimiter empty if each line is one field
 * @param quotes whether a field may be quoted as in RFC 4180
 */
public record Syntax(Charset encoding, String delimiter, boolean quotes) {
  /** The encoding of the bytes that are scanned: the file's own, or UTF-8 after transcoding. */
  Charset scanned() {
    return Encodings.isBytewise(encoding) ? encoding : UTF_8;
  }

  public void write(Packet packet) {
    packet.putText(encoding.name()).putText(delimiter).putNumber(quotes ? 1 : 0);
  }

  public static Syntax read(Packet packet) {
    return new Syntax(Charset.forName(packet.getText()), packet.getText(), packet.getInt() == 1);
  }

  /** In words, for the line that says what was detected. */
  public String describe() {
    String fields =
        switch (delimiter) {
          case "" -> "";
          case "\t" -> ", tab-separated";
          default -> ", separated by '" + delimiter + "'";
        };
    return encoding.name() + fields;
  }
}
