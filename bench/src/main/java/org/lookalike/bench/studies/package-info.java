/** What each study compares. */
@NullMarked
package org.lookalike.bench.studies;

import org.jspecify.annotations.NullMarked;
