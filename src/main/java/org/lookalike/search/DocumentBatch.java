package org.lookalike.search;

import java.util.List;

/**
 * Some documents of one piece.
 *
 * @param miscut whether the piece was cut inside a document, so that its file must be read whole
 */
record DocumentBatch(int file, long pieceStart, List<Document> documents, boolean miscut) {}
