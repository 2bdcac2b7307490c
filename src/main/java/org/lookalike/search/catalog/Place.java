package org.lookalike.search.catalog;

import java.util.Comparator;
import org.lookalike.io.Packet;

/**
 * Where a document is in the input.
 *
 * @param file the number of its {@link CatalogFile}
 * @param line counted from the top of its slice
 */
public record Place(int file, long sliceStart, long line) {
  public static final Comparator<Place> INPUT_ORDER =
      Comparator.comparingInt(Place::file)
          .thenComparingLong(Place::sliceStart)
          .thenComparingLong(Place::line);

  public Packet write(Packet packet) {
    return packet.putNumber(file).putNumber(sliceStart).putNumber(line);
  }

  public static Place read(Packet packet) {
    return new Place(packet.getInt(), packet.getNumber(), packet.getNumber());
  }
}
