/** Parquet, ORC and Avro. Their libraries are loaded only when such a file is opened. */
@NullMarked
package org.lookalike.input.columnar;

import org.jspecify.annotations.NullMarked;
