package org.lookalike.input.log;

import org.lookalike.input.RowFormat;
import org.lookalike.input.text.DelimitedFormat;
import org.lookalike.input.time.TimeSource;
import org.lookalike.input.web.AccessLogFormat;
import org.lookalike.io.Packet;

/** Everything that a task needs to read one log file. */
public record Dialect(RowFormat format, Layout layout, TimeSource time) {
  public Dialect with(TimeSource other) {
    return new Dialect(format, layout, other);
  }

  boolean uses(int column) {
    return layout.uses(column) || column == time.column();
  }

  public Packet pack() {
    Packet packet = new Packet();
    format.write(packet);
    layout.write(packet);
    time.write(packet);
    return packet;
  }

  static Dialect unpack(Packet packet) {
    return new Dialect(readFormat(packet.rewind()), Layout.read(packet), TimeSource.read(packet));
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
