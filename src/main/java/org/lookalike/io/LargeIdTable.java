package org.lookalike.io;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers distinct ids from 0, like an {@link IdTable}, when they may fill most of the heap. The
 * first go into one. The rest take a third of the room, in pages that are never copied.
 */
public final class LargeIdTable {
  private static final int QUICK_BYTES = 32 << 20;
  private static final int PAGE_BYTES = 64 << 10;

  private final long quickBytes;
  private final IdTable quick = new IdTable();
  private final List<Packet> pages = new ArrayList<>();

  /** For each later id, its page above its position there. */
  private final LongArrayList places = new LongArrayList();

  /** A later id's index in {@link #places} plus one, or zero if free. */
  private int[] slots = new int[16];

  private @Nullable KeyedHash hash;

  public LargeIdTable() {
    this(QUICK_BYTES);
  }

  LargeIdTable(long quickBytes) {
    this.quickBytes = quickBytes;
  }

  public int size() {
    return quick.size() + places.size();
  }

  /** Returns the index of the id at the packet's cursor, adding the id if it is new. */
  public int addNext(Packet packet) {
    if (quick.memory() < quickBytes) {
      return quick.addNext(packet);
    }
    int length = packet.getInt();
    int start = packet.skip(length);
    int known = quick.find(packet.bytes(), start, length);
    if (known != IdTable.ABSENT) {
      return known;
    }
    int slot = slot(packet.bytes(), start, length);
    if (slots[slot] != 0) {
      return quick.size() + slots[slot] - 1;
    }
    store(packet.bytes(), start, length);
    slots[slot] = places.size();
    if (places.size() > slots.length / 4 * 3) {
      doubleSlots();
    }
    return size() - 1;
  }

  /** For each id of a list, its index here or {@link IdTable#ABSENT}. */
  public int[] findAll(IdList ids) {
    int[] found = quick.findAll(ids);
    for (int i = 0; !places.isEmpty() && i < found.length; i++) {
      if (found[i] == IdTable.ABSENT) {
        int entry = slots[slot(ids.bytes(), ids.start(i), ids.length(i))];
        found[i] = entry == 0 ? IdTable.ABSENT : quick.size() + entry - 1;
      }
    }
    return found;
  }

  private void store(byte[] id, int start, int length) {
    int needed = length + 2 * Long.BYTES;
    if (pages.isEmpty() || pages.get(pages.size() - 1).size() + needed > PAGE_BYTES) {
      pages.add(new Packet(Math.max(PAGE_BYTES, needed)));
    }
    Packet page = pages.get(pages.size() - 1);
    places.add((long) (pages.size() - 1) << 32 | page.size());
    page.putBytes(id, start, length);
  }

  /** The page of a later id, with its cursor at the id's length. */
  private Packet pageAt(int index) {
    long place = places.getLong(index);
    Packet page = pages.get((int) (place >>> 32)).rewind();
    page.skip((int) place);
    return page;
  }

  private int home(byte[] id, int start, int length) {
    if (hash == null) {
      hash = KeyedHash.secret();
    }
    return (int) hash.of(id, start, length) & (slots.length - 1);
  }

  private int slot(byte[] id, int start, int length) {
    int slot = home(id, start, length);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      Packet page = pageAt(slots[slot] - 1);
      int own = page.getInt();
      if (Arrays.equals(
          page.bytes(), page.cursor(), page.cursor() + own, id, start, start + length)) {
        break;
      }
    }
    return slot;
  }

  private void doubleSlots() {
    slots = new int[2 * slots.length];
    for (int index = 0; index < places.size(); index++) {
      Packet page = pageAt(index);
      int length = page.getInt();
      int slot = home(page.bytes(), page.cursor(), length);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = index + 1;
    }
  }
}
