package org.lookalike.model;

import java.io.IOException;
import java.util.List;
import org.lookalike.io.IdList;
import org.lookalike.io.IdTable;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;
import org.lookalike.store.Fingerprint;

/**
 * What audiences are wanted for. Each subject has <i>members</i>, whom the models learn from and
 * who are never listed: a target's visitors, or the seed users.
 */
public final class Subjects {
  /** How many targets one run takes. */
  public static final int MOST_TARGETS = 1000;

  /** How many seed users one run takes; every map task holds them. */
  public static final int MOST_SEEDS = 2_000_000;

  /** Who a subject's members are. The names are stored. */
  public enum Kind {
    /** A subject for each site: its visitors. */
    TARGETS,
    /** One subject: a list of users. */
    SEED_USERS,
    /** One subject: the visitors of any of the sites. */
    SEED_SITES,
    /** One subject: every user. */
    EVERYONE
  }

  private final Kind kind;
  private final IdList names;
  private final IdTable ids;
  private final boolean heldOut;

  private Subjects(Kind kind, IdList names, IdTable ids, boolean heldOut) {
    this.kind = kind;
    this.names = names;
    this.ids = ids;
    this.heldOut = heldOut;
  }

  public static Subjects targets(IdTable sites) {
    return new Subjects(Kind.TARGETS, sites, sites, false);
  }

  public static Subjects seedUsers(String name, IdTable users) {
    return single(Kind.SEED_USERS, name, users);
  }

  /** The sites themselves get no weight. */
  public static Subjects visitorsOf(String name, List<String> sites) {
    IdTable ids = new IdTable();
    sites.forEach(ids::add);
    return single(Kind.SEED_SITES, name, ids);
  }

  public static Subjects everyone() {
    return single(Kind.EVERYONE, "everyone", new IdTable());
  }

  private static Subjects single(Kind kind, String name, IdTable ids) {
    IdList names = new IdList();
    names.add(name);
    return new Subjects(kind, names, ids, false);
  }

  /** The same subjects, with one member in five hidden from the models. */
  public Subjects holdingOut() {
    return new Subjects(kind, names, ids, true);
  }

  public Kind kind() {
    return kind;
  }

  public int size() {
    return names.size();
  }

  public IdList names() {
    return names;
  }

  /** The sites or the users that define the members. */
  IdTable ids() {
    return ids;
  }

  boolean isHeldOut() {
    return heldOut;
  }

  public Fingerprint addTo(Fingerprint fingerprint) {
    return fingerprint.add(packNames()).add(packMembers());
  }

  /** Two packets, the first being the names alone. */
  public void write(PacketWriter writer) throws IOException {
    writer.write(packNames());
    writer.write(packMembers());
  }

  public static Subjects read(PacketReader reader) throws IOException {
    IdList names = new IdList();
    names.read(reader.require());
    Packet members = reader.require();
    Kind kind = Kind.valueOf(members.getText());
    boolean heldOut = members.getInt() == 1;
    IdTable ids = new IdTable();
    ids.read(members);
    return new Subjects(kind, names, ids, heldOut);
  }

  private Packet packNames() {
    Packet packet = new Packet();
    names.write(packet);
    return packet;
  }

  private Packet packMembers() {
    Packet packet = new Packet().putText(kind.name()).putNumber(heldOut ? 1 : 0);
    ids.write(packet);
    return packet;
  }
}
