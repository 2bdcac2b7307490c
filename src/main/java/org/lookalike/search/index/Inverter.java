package org.lookalike.search.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.lookalike.io.Packet;

/**
 * Turns the terms of fields into the postings of terms. Each field of each document has a slot: the
 * document's number times the number of fields, plus the field's number.
 */
final class Inverter {
  /** Two ints as it is gathered, with room to grow, and a long once it is sorted. */
  private static final int BYTES_PER_POSTING = 20;

  private final int fields;
  private int[] terms = new int[1024];
  private int[] frequencies = new int[1024];
  private int postings;

  private final IntArrayList slotEnds = new IntArrayList();

  /** For each slot, the number of terms in its whole document. */
  private final IntArrayList slotLengths = new IntArrayList();

  private int documentLength;

  /** For each term, how often the present slot has had it. */
  private int[] counts = {};

  /** After {@link #sort}: slots and frequencies by term, and where each term's begin. */
  private long[] sorted = {};

  private int[] firstOfTerm = {};

  Inverter(int fields) {
    this.fields = fields;
  }

  long memory() {
    return (long) BYTES_PER_POSTING * postings + 12L * slotEnds.size();
  }

  /** Fills the next slot with terms whose numbers are below {@code termCount}. */
  void add(IntArrayList text, int termCount) {
    // Storing a reference marks the collector's card table, even if it is the same.
    if (counts.length < termCount || terms.length < postings + text.size()) {
      counts = IntArrays.grow(counts, termCount);
      terms = IntArrays.grow(terms, postings + text.size());
      frequencies = IntArrays.grow(frequencies, postings + text.size());
    }
    int first = postings;
    int[] tokens = text.elements();
    for (int i = 0; i < text.size(); i++) {
      terms[postings] = tokens[i];
      postings += counts[tokens[i]]++ == 0 ? 1 : 0;
    }
    for (int posting = first; posting < postings; posting++) {
      frequencies[posting] = counts[terms[posting]];
      counts[terms[posting]] = 0;
    }
    slotEnds.add(postings);
    documentLength += text.size();
    if (slotEnds.size() % fields == 0) {
      while (slotLengths.size() < slotEnds.size()) {
        slotLengths.add(documentLength);
      }
      documentLength = 0;
    }
  }

  void sort(int termCount) {
    firstOfTerm = new int[termCount + 2];
    for (int posting = 0; posting < postings; posting++) {
      firstOfTerm[terms[posting] + 2]++;
    }
    for (int term = 2; term < firstOfTerm.length; term++) {
      firstOfTerm[term] += firstOfTerm[term - 1];
    }
    sorted = sorted.length < postings ? new long[postings + postings / 16] : sorted;
    for (int slot = 0; slot < slotEnds.size(); slot++) {
      scatter(slot);
    }
  }

  private void scatter(int slot) {
    int end = slotEnds.getInt(slot);
    for (int posting = slot == 0 ? 0 : slotEnds.getInt(slot - 1); posting < end; posting++) {
      sorted[firstOfTerm[terms[posting] + 1]++] = (long) slot << 32 | frequencies[posting];
    }
  }

  boolean has(int term) {
    return firstOfTerm[term] < firstOfTerm[term + 1];
  }

  /**
   * Writes a sorted term: its first and last slot, its number of documents, and its postings as
   * {@link Postings} reads them, but for the first one's step.
   */
  void write(int term, Packet packet) {
    int first = firstOfTerm[term];
    int end = firstOfTerm[term + 1];
    packet.putNumber(slot(first)).putNumber(slot(end - 1));
    int documents = 0;
    for (int at = first, nextDocument = 0; at < end; at++) {
      if (slot(at) >= nextDocument) {
        documents++;
        nextDocument = (slot(at) / fields + 1) * fields;
      }
    }
    packet.putNumber(documents);
    for (int at = first; at < end; at++) {
      if (at > first) {
        packet.putNumber(slot(at) - slot(at - 1));
      }
      Postings.putCounts(packet, (int) sorted[at], slotLengths.getInt(slot(at)));
    }
  }

  private int slot(int at) {
    return (int) (sorted[at] >>> 32);
  }

  void clear() {
    postings = 0;
    slotEnds.clear();
    slotLengths.clear();
  }
}
