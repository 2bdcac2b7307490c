package org.lookalike.recommend;

import java.io.IOException;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;
import org.lookalike.ranking.Listing;
import org.lookalike.store.Fingerprint;

/** What is asked of {@code recommend}; its tasks get it as side data. */
public record Request(Profiles profiles, Method method, Listing listing) {
  Fingerprint addTo(Fingerprint fingerprint) {
    return profiles.addTo(fingerprint).add(packSettings());
  }

  void write(PacketWriter writer) throws IOException {
    profiles.write(writer);
    writer.write(packSettings());
  }

  static Request read(PacketReader reader) throws IOException {
    Profiles profiles = Profiles.read(reader);
    Packet settings = reader.require();
    Listing listing = Listing.read(settings);
    return new Request(profiles, Method.read(settings), listing);
  }

  private Packet packSettings() {
    return method.write(listing.pack());
  }
}
