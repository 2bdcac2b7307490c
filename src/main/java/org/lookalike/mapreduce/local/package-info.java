/** What makes Hadoop's local runner quick. None of it applies on YARN. */
@NullMarked
package org.lookalike.mapreduce.local;

import org.jspecify.annotations.NullMarked;
