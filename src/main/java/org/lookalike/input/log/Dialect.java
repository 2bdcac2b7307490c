package org.lookalike.input.log;

import org.lookalike.input.RowFormat;
import org.lookalike.input.text.DelimitedFormat;
import org.lookalike.input.web.AccessLogFormat;
import org.lookalike.io.Packet;

/** Everything that a task needs to read one log file. */
public record Dialect(RowFormat format, Layout layout) {
  public Packet pack() {
    Packet packet = new Packet();
    format.write(packet);
    layout.write(packet);
    return packet;
  }

  static Dialect unpack(Packet packet) {
    return new Dialect(readFormat(packet.rewind()), Layout.read(packet));
  }

  private static RowFormat readFormat(Packet packet) {
    String name = packet.getText();
    return switch (name) {
      case DelimitedFormat.NAME -> DelimitedFormat.read(packet);
      case AccessLogFormat.NAME ->
          new AccessLogFormat((DelimitedFormat) readFormat(packet), packet.getInt());
      default -> throw new IllegalArgumentException("no format is called " + name);
    };
  }
}
