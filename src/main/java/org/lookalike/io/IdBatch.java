package org.lookalike.io;

/** Ids in one array that an {@link IdTable} looks up together. */
public final class IdBatch {
  private static final int CAPACITY = 256;

  final int[] starts = new int[CAPACITY];
  final int[] lengths = new int[CAPACITY];
  final long[] keys = new long[CAPACITY];
  final int[] indexes = new int[CAPACITY];
  int size;

  /** Keeps the compiler from dropping reads that only warm the cache. */
  int touched;

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public void add(int start, int length) {
    starts[size] = start;
    lengths[size++] = length;
  }

  /** The id's index in the table. */
  public int index(int id) {
    return indexes[id];
  }

  public boolean isFull() {
    return size == CAPACITY;
  }
}
