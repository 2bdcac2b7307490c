package org.lookalike.input.time;

import java.time.ZoneId;
import java.time.ZoneOffset;
import org.lookalike.input.Visit;
import org.lookalike.io.Packet;

/**
 * Where the visits of one file get their day.
 *
 * @param column from 0, or -1 if every visit is on {@code day}, which may be {@link Visit#UNDATED}
 * @param required whether the user named the column, so that a bad time is a malformed row
 * @param clocksAreUtc whether the format says that times without a zone are in UTC
 */
public record TimeSource(
    int column, int day, boolean required, TimeStyle style, ZoneId zone, boolean clocksAreUtc) {
  public static final TimeSource NONE = onDay(Visit.UNDATED);

  public static TimeSource onDay(int day) {
    return new TimeSource(-1, day, false, TimeStyle.USUAL, ZoneOffset.UTC, false);
  }

  public TimeSource with(TimeStyle other) {
    return new TimeSource(column, day, required, other, zone, clocksAreUtc);
  }

  public void write(Packet packet) {
    packet.putSigned(column).putSigned(day).putNumber(required ? 1 : 0);
    packet.putText(style.numbers().name()).putText(style.order().name());
    packet.putText(style.pattern()).putText(zone.getId()).putNumber(clocksAreUtc ? 1 : 0);
  }

  public static TimeSource read(Packet packet) {
    return new TimeSource(
        (int) packet.getSigned(),
        (int) packet.getSigned(),
        packet.getInt() == 1,
        new TimeStyle(
            TimeStyle.Numbers.valueOf(packet.getText()),
            TimeStyle.Order.valueOf(packet.getText()),
            packet.getText()),
        ZoneId.of(packet.getText()),
        packet.getInt() == 1);
  }
}
