package org.lookalike.input;

import org.lookalike.io.Packet;

/**
 * Everything that a task needs to read one log file.
 *
 * @param dataOffset where the rows begin, after any mark, title and header
 * @param dataLine the number of the line that begins there
 */
public record Dialect(Syntax syntax, long dataOffset, long dataLine, Layout layout) {
  /** Where the user, the site and the amount are in a row. */
  sealed interface Layout permits Delimited, AccessLog {}

  /**
   * Columns from 0. The header's names are kept to know it when it comes again.
   *
   * @param amount {@link ColumnChoice#NONE} if each row is one visit
   */
  record Delimited(
      int user,
      int site,
      int amount,
      int width,
      boolean explicitRatings,
      DecimalMark mark,
      String userName,
      String siteName)
      implements Layout {}

  /** The Common or Combined Log Format. */
  record AccessLog(boolean authenticatedUser, int pathSegments) implements Layout {}

  public Packet pack() {
    Packet packet = new Packet();
    syntax.write(packet);
    packet.putNumber(dataOffset).putNumber(dataLine);
    if (layout instanceof Delimited columns) {
      packet.putNumber(0).putNumber(columns.user()).putNumber(columns.site());
      packet.putSigned(columns.amount()).putNumber(columns.width());
      packet.putNumber(columns.explicitRatings() ? 1 : 0).putText(columns.mark().name());
      packet.putText(columns.userName()).putText(columns.siteName());
    } else if (layout instanceof AccessLog log) {
      packet.putNumber(1).putNumber(log.authenticatedUser() ? 1 : 0).putNumber(log.pathSegments());
    }
    return packet;
  }

  static Dialect unpack(Packet packet) {
    return new Dialect(
        Syntax.read(packet.rewind()), packet.getNumber(), packet.getNumber(), readLayout(packet));
  }

  private static Layout readLayout(Packet packet) {
    if (packet.getInt() == 1) {
      return new AccessLog(packet.getInt() == 1, packet.getInt());
    }
    return new Delimited(
        packet.getInt(),
        packet.getInt(),
        (int) packet.getSigned(),
        packet.getInt(),
        packet.getInt() == 1,
        DecimalMark.valueOf(packet.getText()),
        packet.getText(),
        packet.getText());
  }
}
