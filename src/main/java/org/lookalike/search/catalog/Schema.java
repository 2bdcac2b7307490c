package org.lookalike.search.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.lookalike.input.Fields;
import org.lookalike.io.Packet;

/**
 * Which fields of a catalogue serve for what.
 *
 * @param fields those that are indexed, in the order of their weights
 * @param title shown beside a result
 * @param docno the id that TREC run files carry
 */
public record Schema(String id, List<String> fields, String title, String docno) {
  static final Schema OHSUMED = new Schema(".I", List.of(".A", ".T", ".W"), ".T", ".U");

  /** Names are the same in any letter case. */
  static String fold(String name) {
    return Fields.trim(name).toLowerCase(Locale.ROOT);
  }

  /** The indexed fields, then the id, the title and the docno. */
  public List<String> names() {
    List<String> names = new ArrayList<>(fields);
    names.addAll(List.of(id, title, docno));
    return names;
  }

  public Packet write(Packet packet) {
    packet.putNumber(fields.size());
    names().forEach(packet::putText);
    return packet;
  }

  public static Schema read(Packet packet) {
    List<String> fields = new ArrayList<>();
    for (int count = packet.getInt(); count > 0; count--) {
      fields.add(packet.getText());
    }
    return new Schema(packet.getText(), fields, packet.getText(), packet.getText());
  }
}
