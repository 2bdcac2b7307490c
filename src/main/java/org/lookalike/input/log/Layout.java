package org.lookalike.input.log;

import org.lookalike.input.DecimalMark;
import org.lookalike.io.Packet;

/**
 * What the columns of a log are for, counted from 0.
 *
 * @param amount {@link #NONE} if each row is one visit
 * @param width a row with anything beyond this many columns is malformed
 * @param userName the header's names are kept to know it when it comes again
 */
public record Layout(
    int user,
    int site,
    int amount,
    int width,
    boolean explicitRatings,
    DecimalMark mark,
    String userName,
    String siteName) {
  public static final int NONE = -1;

  public Layout withNamesOf(Layout other) {
    return new Layout(
        user, site, amount, width, explicitRatings, mark, other.userName, other.siteName);
  }

  boolean uses(int column) {
    return column == user || column == site || column == amount;
  }

  void write(Packet packet) {
    packet.putNumber(user).putNumber(site).putSigned(amount).putNumber(width);
    packet.putNumber(explicitRatings ? 1 : 0).putText(mark.name());
    packet.putText(userName).putText(siteName);
  }

  static Layout read(Packet packet) {
    return new Layout(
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
