/** Running a job, and committing, checking and reusing the directory that a stage writes. */
@NullMarked
package org.lookalike.chain;

import org.jspecify.annotations.NullMarked;
