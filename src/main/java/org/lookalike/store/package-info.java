/** Stages: committing, checking and reusing the directory that a job writes. */
@NullMarked
package org.lookalike.store;

import org.jspecify.annotations.NullMarked;
