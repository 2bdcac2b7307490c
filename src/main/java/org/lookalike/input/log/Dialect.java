package org.lookalike.input.log;

import org.lookalike.input.RowFormat;
import org.lookalike.input.columnar.ColumnarFormat;
import org.lookalike.input.json.JsonFormat;
import org.lookalike.input.partition.PartitionedFormat;
import org.lookalike.input.text.DelimitedFormat;
import org.lookalike.input.time.TimeSource;
import org.lookalike.input.web.AccessLogFormat;
import org.lookalike.input.web.W3cFormat;
import org.lookalike.input.web.WebField;
import org.lookalike.input.web.WebFormat;
import org.lookalike.io.Packet;

/** Everything that a task needs to read one log file. */
public record Dialect(RowFormat format, Layout layout, TimeSource time, Filters filters) {
  public Dialect with(TimeSource other) {
    return new Dialect(format, layout, other, filters);
  }

  /** The column with the site's path, which a web server may log apart from its host. */
  int pathColumn() {
    return format.base() instanceof WebFormat web
            && layout.site() == web.columnOf(WebField.HOST)
            && web.columnOf(WebField.PATH) >= 0
        ? web.columnOf(WebField.PATH)
        : layout.site();
  }

  boolean uses(int column) {
    return layout.uses(column) || column == time.column() || column == pathColumn();
  }

  public Packet pack() {
    Packet packet = new Packet();
    format.write(packet);
    layout.write(packet);
    time.write(packet);
    filters.write(packet);
    return packet;
  }

  static Dialect unpack(Packet packet) {
    return new Dialect(
        readFormat(packet.rewind()),
        Layout.read(packet),
        TimeSource.read(packet),
        Filters.read(packet));
  }

  private static RowFormat readFormat(Packet packet) {
    String name = packet.getText();
    return switch (name) {
      case DelimitedFormat.NAME -> DelimitedFormat.read(packet);
      case AccessLogFormat.NAME -> new AccessLogFormat((DelimitedFormat) readFormat(packet));
      case W3cFormat.NAME -> W3cFormat.read((DelimitedFormat) readFormat(packet), packet);
      case PartitionedFormat.NAME -> PartitionedFormat.read(readFormat(packet), packet);
      case JsonFormat.NAME -> JsonFormat.read((DelimitedFormat) readFormat(packet), packet);
      case ColumnarFormat.NAME -> ColumnarFormat.read(packet);
      default -> throw new IllegalArgumentException("no format is called " + name);
    };
  }
}
