package org.lookalike.model.forecast;

import org.lookalike.io.Packet;
import org.lookalike.model.Decay;
import org.lookalike.ratings.Calendar;

/**
 * How some visits' ages are counted.
 *
 * @param today the day of age 0; a later visit has that age too
 * @param horizon the days in which ages are measured, or 0 if days are not used
 * @param oldest the age in days that stands for an undated visit
 */
record Clock(int today, int horizon, int oldest) {
  static final Clock STOPPED = new Clock(0, 0, 0);

  /** A few stray dates do not move its today. */
  static Clock atEndOf(Calendar calendar, int horizon) {
    if (calendar.days() == 0) {
      return new Clock(0, horizon, horizon);
    }
    int today = calendar.nearlyLastDay();
    return new Clock(today, horizon, today - calendar.firstDay() + 1);
  }

  boolean runs() {
    return horizon > 0;
  }

  /** By which a visit counts half after so many horizons. */
  Decay decay(double halfLife) {
    return new Decay(today, Math.max(1, horizon) * halfLife);
  }

  Packet write(Packet packet) {
    return packet.putSigned(today).putNumber(horizon).putNumber(oldest);
  }

  static Clock read(Packet packet) {
    return new Clock((int) packet.getSigned(), packet.getInt(), packet.getInt());
  }
}
