/** Ridge regression on the nearest sites. */
@NullMarked
package org.lookalike.model.ridge;

import org.jspecify.annotations.NullMarked;
