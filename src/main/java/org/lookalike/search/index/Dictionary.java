package org.lookalike.search.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.lookalike.io.Packet;
import org.lookalike.store.Stored;

/**
 * The terms of an index. Each part is a {@link BlockTree} of terms in byte order. An entry is the
 * term, its number of documents, how many whole chunks of postings it has and where they begin, and
 * the rest of its postings.
 */
public final class Dictionary implements Closeable {
  static final int CHUNK_BYTES = 32 << 10;
  private static final int BLOCK_BYTES = 8 << 10;

  private final Stored stored;
  private final int fields;
  private final Map<Integer, BlockTree> open = new HashMap<>();

  public Dictionary(Stored stored, int fields) {
    this.stored = stored;
    this.fields = fields;
  }

  static int partOf(byte[] term, int start, int length, int parts) {
    CRC32 crc = new CRC32();
    crc.update(term, start, length);
    return (int) (crc.getValue() % parts);
  }

  /** A term's postings, or null if no document has it. */
  public @Nullable Postings find(String term) throws IOException {
    byte[] wanted = term.getBytes(UTF_8);
    BlockTree part = part(partOf(wanted, 0, wanted.length, stored.parts().size()));
    Packet block = part.floor(wanted);
    while (block != null && block.hasMore()) {
      boolean found = Arrays.equals(block.getBytes(), wanted);
      long documents = block.getNumber();
      long chunks = block.getNumber();
      long firstChunk = chunks > 0 ? block.getNumber() : 0;
      if (found) {
        return new Postings(part, fields, documents, chunks, firstChunk, block.getBytes());
      }
      block.skip(block.getInt());
    }
    return null;
  }

  private BlockTree part(int number) throws IOException {
    BlockTree part = open.get(number);
    if (part == null) {
      part = new BlockTree(stored.read(stored.parts().get(number).getPath().getName()));
      open.put(number, part);
    }
    return part;
  }

  @Override
  public void close() throws IOException {
    for (BlockTree part : open.values()) {
      part.close();
    }
  }

  /** Writes a part from what {@link Inverter#write} wrote, holding one chunk and one block. */
  static final class Builder implements RunMerger.Sink {
    private final BlockTree.Builder tree;
    private final int fields;
    private final Packet block = new Packet();
    private final Packet chunk = new Packet();
    private final Packet step = new Packet();
    private byte[] term = {};
    private long terms;
    private long documents;
    private long lastSlot;
    private long chunks;
    private long firstChunk;

    Builder(BlockTree.Out out, int fields) {
      tree = new BlockTree.Builder(out);
      this.fields = fields;
    }

    @Override
    public void accept(byte[] name, boolean repeated, long firstDocument, Packet value, int end)
        throws IOException, InterruptedException {
      if (!repeated) {
        endTerm();
        term = name;
      }
      long firstSlot = firstDocument * fields;
      step.clear().putNumber(firstSlot + value.getNumber() - lastSlot);
      lastSlot = firstSlot + value.getNumber();
      documents += value.getNumber();
      append(step.bytes(), 0, step.size());
      append(value.bytes(), value.cursor(), end);
    }

    private void append(byte[] bytes, int start, int end) throws IOException, InterruptedException {
      for (int at = start; at < end; ) {
        int length = Math.min(end - at, CHUNK_BYTES - chunk.size());
        chunk.putRaw(bytes, at, length);
        at += length;
        if (chunk.size() == CHUNK_BYTES) {
          long position = tree.write(chunk);
          firstChunk = chunks++ == 0 ? position : firstChunk;
          chunk.clear();
        }
      }
    }

    private void endTerm() throws IOException, InterruptedException {
      if (documents == 0) {
        return;
      }
      block.putBytes(term, 0, term.length).putNumber(documents).putNumber(chunks);
      if (chunks > 0) {
        block.putNumber(firstChunk);
      }
      block.putBytes(chunk.bytes(), 0, chunk.size());
      chunk.clear();
      terms++;
      documents = 0;
      lastSlot = 0;
      chunks = 0;
      if (block.size() >= BLOCK_BYTES) {
        endBlock();
      }
    }

    private void endBlock() throws IOException, InterruptedException {
      byte[] firstTerm = block.getBytes();
      tree.add(firstTerm, block.rewind());
      block.clear();
    }

    /** Returns the number of terms. */
    long finish() throws IOException, InterruptedException {
      endTerm();
      if (block.size() > 0) {
        endBlock();
      }
      tree.finish();
      return terms;
    }
  }
}
