/** Tables other than logs: id lists, catalogues and profiles. */
@NullMarked
package org.lookalike.input.lists;

import org.jspecify.annotations.NullMarked;
