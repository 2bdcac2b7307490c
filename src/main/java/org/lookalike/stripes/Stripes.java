package org.lookalike.stripes;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.lookalike.io.Packet;

/**
 * What job 2 shuffles: the stripes of one bucket of sites. A <i>stripe</i> is a site's id, then its
 * count and sums with each column, each behind the column plus one, then a zero.
 */
public final class Stripes extends Packet {
  /** Whether the mapper sends these sites more than once, so that a combiner has work. */
  boolean repeated;

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeBoolean(repeated);
    super.write(out);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    repeated = in.readBoolean();
    super.readFields(in);
  }
}
