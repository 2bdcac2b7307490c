package org.lookalike.ranking;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.WritableUtils;
import org.jspecify.annotations.Nullable;

/** What a ranked score rests on. */
public final class Evidence implements Writable {
  private long support;
  private boolean founded;
  private List<Reason> reasons;

  public Evidence() {
    this(0, false, List.of());
  }

  /** A score is not {@code founded} if it would be the same for any subject. */
  public Evidence(long support, boolean founded, List<Reason> reasons) {
    this.support = support;
    this.founded = founded;
    this.reasons = reasons;
  }

  long support() {
    return support;
  }

  boolean isFounded() {
    return founded;
  }

  List<Reason> reasons() {
    return reasons;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    WritableUtils.writeVLong(out, support);
    out.writeBoolean(founded);
    out.writeByte(reasons.size());
    for (Reason reason : reasons) {
      Text.writeString(out, reason.site());
      WritableUtils.writeVLong(out, reason.contribution());
    }
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    support = WritableUtils.readVLong(in);
    founded = in.readBoolean();
    reasons = new ArrayList<>();
    for (int left = in.readUnsignedByte(); left > 0; left--) {
      reasons.add(new Reason(Text.readString(in), WritableUtils.readVLong(in)));
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Evidence that
        && support == that.support
        && founded == that.founded
        && reasons.equals(that.reasons);
  }

  @Override
  public int hashCode() {
    return Objects.hash(support, founded, reasons);
  }

  @Override
  public String toString() {
    return support + " " + founded + " " + reasons;
  }
}
