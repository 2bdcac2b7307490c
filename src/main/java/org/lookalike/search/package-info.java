/** Sites for a text: the job that indexes a catalogue, and queries that read the index. */
@NullMarked
package org.lookalike.search;

import org.jspecify.annotations.NullMarked;
