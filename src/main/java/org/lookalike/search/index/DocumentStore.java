package org.lookalike.search.index;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.lookalike.io.Packet;
import org.lookalike.search.catalog.Document;
import org.lookalike.store.Stored;

/**
 * Ids and titles by document number: a {@link BlockTree} whose blocks are their first number, then
 * for each document its id, its title, and its docno if that differs from the id.
 */
public final class DocumentStore implements Closeable {
  static final String FILE = "documents";
  private static final int TEXTS = 3;
  private static final int BLOCK_BYTES = 4 << 10;

  private final BlockTree tree;
  private Packet block = new Packet();
  private long next;

  public DocumentStore(Stored stored) throws IOException {
    tree = new BlockTree(stored.read(FILE + "-r-00000"));
  }

  static void put(Packet packet, Document document) {
    packet.putText(document.id()).putText(document.title()).putText(document.docno());
  }

  /** The document as a hit with this score. Rising numbers are the fastest. */
  public Hit get(long number, long score, int terms) throws IOException {
    if (number < next || !skipTo(number)) {
      block = Objects.requireNonNull(tree.floor(key(number)));
      next = block.getNumber();
      skipTo(number);
    }
    next++;
    String id = block.getText();
    String title = block.getText();
    String docno = block.getText();
    return new Hit(id, title, docno.isEmpty() ? id : docno, score, terms);
  }

  private boolean skipTo(long number) {
    for (; next < number && block.hasMore(); next++) {
      skipDocument(block);
    }
    return block.hasMore();
  }

  private static void skipDocument(Packet packet) {
    for (int text = 0; text < TEXTS; text++) {
      packet.skip(packet.getInt());
    }
  }

  private static byte[] key(long number) {
    return ByteBuffer.allocate(Long.BYTES).putLong(number).array();
  }

  @Override
  public void close() throws IOException {
    tree.close();
  }

  /** Numbers documents as they come. Without any, it writes no file. */
  static final class Builder {
    private final BlockTree.Builder tree;
    private final Packet block = new Packet();
    private long documents;

    Builder(BlockTree.Out out) {
      tree = new BlockTree.Builder(out);
    }

    /** Takes documents that {@link #put} wrote. */
    void add(Packet packet) throws IOException, InterruptedException {
      for (; packet.hasMore(); documents++) {
        if (block.size() >= BLOCK_BYTES) {
          endBlock();
        }
        if (block.size() == 0) {
          block.putNumber(documents);
        }
        int start = packet.cursor();
        skipDocument(packet);
        block.putRaw(packet.bytes(), start, packet.cursor() - start);
      }
    }

    private void endBlock() throws IOException, InterruptedException {
      byte[] firstKey = key(block.getNumber());
      tree.add(firstKey, block.rewind());
      block.clear();
    }

    void finish() throws IOException, InterruptedException {
      if (documents > 0) {
        endBlock();
        tree.finish();
      }
    }
  }
}
