package org.lookalike.search.index;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.IdList;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;

/**
 * A packet file of sorted blocks with a tree of their first keys, so that finding a block takes a
 * few small reads however large the file is. A node is its height, then keys and positions. The
 * last packet is the root's position.
 */
final class BlockTree implements Closeable {
  private static final int NODE_BYTES = 4 << 10;

  /** Takes the packets of one file. */
  interface Out {
    void write(Packet packet) throws IOException, InterruptedException;
  }

  private final PacketReader reader;
  private final long root;

  /** The nodes of the last look-up by their depth, as the next often needs the same. */
  private final List<Node> path = new ArrayList<>();

  private record Node(long position, int height, IdList keys, LongArrayList children) {}

  BlockTree(PacketReader reader) throws IOException {
    this.reader = reader;
    root = reader.requireLast(Long.BYTES).getWord();
  }

  /** The last block whose first key is not above this one, or null. It is reused. */
  @Nullable Packet floor(byte[] key) throws IOException {
    long position = root;
    for (int depth = 0; ; depth++) {
      Node node = node(depth, position);
      int low = 0;
      for (int high = node.keys().size(); low < high; ) {
        int middle = (low + high) >>> 1;
        if (node.keys().compare(middle, key) <= 0) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      if (low == 0) {
        return null;
      }
      position = node.children().getLong(low - 1);
      if (node.height() == 0) {
        return at(position);
      }
    }
  }

  private Node node(int depth, long position) throws IOException {
    if (depth >= path.size() || path.get(depth).position() != position) {
      Packet packet = at(position);
      Node node = new Node(position, packet.getInt(), new IdList(), new LongArrayList());
      while (packet.hasMore()) {
        node.keys().addNext(packet);
        node.children().add(packet.getNumber());
      }
      path.subList(depth, path.size()).clear();
      path.add(node);
    }
    return path.get(depth);
  }

  /** The packet at a position. It is reused. */
  Packet at(long position) throws IOException {
    return reader.requireAt(position);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  /** Writes the file in one pass, holding one node of each height. */
  static final class Builder {
    private final Out out;
    private final List<Packet> nodes = new ArrayList<>(List.of(new Packet().putNumber(0)));
    private long position = PacketWriter.firstPosition();

    Builder(Out out) {
      this.out = out;
    }

    /** Writes a packet that the tree does not point to, and returns its position. */
    long write(Packet packet) throws IOException, InterruptedException {
      long start = position;
      position = PacketWriter.nextPosition(position, packet.size());
      out.write(packet);
      return start;
    }

    void add(byte[] firstKey, Packet block) throws IOException, InterruptedException {
      link(0, firstKey, write(block));
    }

    private void link(int height, byte[] key, long child) throws IOException, InterruptedException {
      if (height == nodes.size()) {
        nodes.add(new Packet().putNumber(height));
      } else if (nodes.get(height).size() >= NODE_BYTES) {
        writeNode(height);
      }
      nodes.get(height).putBytes(key, 0, key.length).putNumber(child);
    }

    private void writeNode(int height) throws IOException, InterruptedException {
      Packet node = nodes.set(height, new Packet().putNumber(height));
      node.getInt();
      byte[] firstKey = node.getBytes();
      link(height + 1, firstKey, write(node.rewind()));
    }

    void finish() throws IOException, InterruptedException {
      for (int height = 0; height < nodes.size() - 1; height++) {
        writeNode(height);
      }
      write(new Packet().putWord(write(nodes.get(nodes.size() - 1))));
    }
  }
}
