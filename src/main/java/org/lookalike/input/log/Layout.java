package org.lookalike.input.log;

import java.util.List;
import java.util.stream.Stream;
import org.lookalike.input.DecimalMark;
import org.lookalike.io.Packet;

/**
 * What the columns of a log are for, counted from 0.
 *
 * @param amount {@link #NONE} if each row is one visit
 * @param where the column of each of {@link Filters#where}
 * @param fewest a row with fewer fields is malformed
 * @param width so is a row with anything beyond this many
 * @param userName the header's names are kept to know it when it comes again
 */
public record Layout(
    int user,
    int site,
    int amount,
    List<Integer> where,
    int fewest,
    int width,
    boolean explicitRatings,
    DecimalMark mark,
    String userName,
    String siteName) {
  public static final int NONE = -1;

  public Layout withNamesOf(Layout other) {
    return new Layout(
        user,
        site,
        amount,
        where,
        fewest,
        width,
        explicitRatings,
        mark,
        other.userName,
        other.siteName);
  }

  boolean uses(int column) {
    return column == user || column == site || column == amount || where.contains(column);
  }

  void write(Packet packet) {
    packet.putNumber(user).putNumber(site).putSigned(amount).putNumber(where.size());
    where.forEach(packet::putNumber);
    packet
        .putNumber(fewest)
        .putNumber(width)
        .putNumber(explicitRatings ? 1 : 0)
        .putText(mark.name());
    packet.putText(userName).putText(siteName);
  }

  static Layout read(Packet packet) {
    return new Layout(
        packet.getInt(),
        packet.getInt(),
        (int) packet.getSigned(),
        Stream.generate(packet::getInt).limit(packet.getInt()).toList(),
        packet.getInt(),
        packet.getInt(),
        packet.getInt() == 1,
        DecimalMark.valueOf(packet.getText()),
        packet.getText(),
        packet.getText());
  }
}
