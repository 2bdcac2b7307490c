package org.lookalike.search;

import java.util.Comparator;
import org.lookalike.io.Packet;

/**
 * Where a document is in the input.
 *
 * @param file the number of its {@link CatalogFile}
 * @param line counted from the top of its piece
 */
record Place(int file, long pieceStart, long line) {
  static final Comparator<Place> INPUT_ORDER =
      Comparator.comparingInt(Place::file)
          .thenComparingLong(Place::pieceStart)
          .thenComparingLong(Place::line);

  Packet write(Packet packet) {
    return packet.putNumber(file).putNumber(pieceStart).putNumber(line);
  }

  static Place read(Packet packet) {
    return new Place(packet.getInt(), packet.getNumber(), packet.getNumber());
  }
}
