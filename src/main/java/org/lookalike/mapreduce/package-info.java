/** Wiring and running a job: splits, task settings, buckets and side data. */
@NullMarked
package org.lookalike.mapreduce;

import org.jspecify.annotations.NullMarked;
