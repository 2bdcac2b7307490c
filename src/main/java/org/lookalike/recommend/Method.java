package org.lookalike.recommend;

import org.lookalike.io.Packet;

/**
 * How sites are scored for a user.
 *
 * @param threshold neighbours: the closeness that a neighbour must exceed
 * @param flatSimilarity item-cosine: the similarity of two sites whose ratings never leave the mean
 * @param minRaters item-cosine: the fewest users that a similarity may rest on
 */
public record Method(Kind kind, double threshold, int flatSimilarity, int minRaters) {
  /** The methods, the first being the default. */
  public enum Kind {
    NEIGHBOURS,
    ITEM_COSINE
  }

  Packet write(Packet packet) {
    return packet
        .putText(kind.name())
        .putDouble(threshold)
        .putNumber(flatSimilarity)
        .putNumber(minRaters);
  }

  static Method read(Packet packet) {
    return new Method(
        Kind.valueOf(packet.getText()), packet.getDouble(), packet.getInt(), packet.getInt());
  }
}
