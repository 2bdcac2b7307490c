package org.lookalike.search;

import org.lookalike.pack.Packet;

/** Counts over some documents. Fields are numbered as in {@link Schema#names}. */
final class Totals {
  private long documents;
  private final long[] present;
  private final long[] withTerms;
  private final long[] terms;

  Totals(Schema schema) {
    int names = schema.names().size();
    present = new long[names];
    withTerms = new long[names];
    terms = new long[names];
  }

  long documents() {
    return documents;
  }

  /** Whether any document has the field, even if empty. */
  boolean isPresent(int field) {
    return present[field] > 0;
  }

  /** The mean number of terms in a field, over the documents that have any there. */
  double meanLength(int field) {
    return terms[field] / (double) Math.max(1, withTerms[field]);
  }

  void count(Document document) {
    documents++;
    for (int field = 0; field < present.length; field++) {
      present[field] += document.texts().get(field) == null ? 0 : 1;
    }
  }

  void countTerms(int field, int length) {
    withTerms[field] += length > 0 ? 1 : 0;
    terms[field] += length;
  }

  Packet write(Packet packet) {
    packet.putNumber(documents);
    for (int field = 0; field < present.length; field++) {
      packet.putNumber(present[field]).putNumber(withTerms[field]).putNumber(terms[field]);
    }
    return packet;
  }

  /** Adds the counts that {@link #write} wrote. */
  void add(Packet packet) {
    documents += packet.getNumber();
    for (int field = 0; field < present.length; field++) {
      present[field] += packet.getNumber();
      withTerms[field] += packet.getNumber();
      terms[field] += packet.getNumber();
    }
  }
}
