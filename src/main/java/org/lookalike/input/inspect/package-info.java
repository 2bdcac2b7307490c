/** Shows how logs would be read, from a sample and without a job. */
@NullMarked
package org.lookalike.input.inspect;

import org.jspecify.annotations.NullMarked;
