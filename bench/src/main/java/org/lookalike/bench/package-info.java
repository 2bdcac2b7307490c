/** The benchmark's command line and its studies. */
@NullMarked
package org.lookalike.bench;

import org.jspecify.annotations.NullMarked;
