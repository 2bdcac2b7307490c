/** Flags in, typed settings out, results printed. */
@NullMarked
package org.lookalike.cli;

import org.jspecify.annotations.NullMarked;
