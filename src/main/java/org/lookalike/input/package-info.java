/** Log dialects: detecting them and reading rows in them. */
@NullMarked
package org.lookalike.input;

import org.jspecify.annotations.NullMarked;
