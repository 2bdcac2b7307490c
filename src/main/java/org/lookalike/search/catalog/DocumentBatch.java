package org.lookalike.search.catalog;

import java.util.List;

/**
 * Some documents of one piece.
 *
 * @param miscut whether the slice was cut inside a document, so that its file must be read whole
 */
public record DocumentBatch(int file, long sliceStart, List<Document> documents, boolean miscut) {}
