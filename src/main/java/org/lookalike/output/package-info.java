/** Results as tables, and a printer for each format. */
@NullMarked
package org.lookalike.output;

import org.jspecify.annotations.NullMarked;
