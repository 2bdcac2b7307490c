package org.lookalike;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.Writable;

/** Serialises as Hadoop does. */
public final class Writables {
  private Writables() {}

  public static byte[] bytes(Writable value) throws IOException {
    DataOutputBuffer out = new DataOutputBuffer();
    value.write(out);
    return Arrays.copyOf(out.getData(), out.getLength());
  }

  /** Reads a value into an object that may have held another, and checks that no byte is left. */
  public static <T extends Writable> T copy(T value, T reused) throws IOException {
    byte[] bytes = bytes(value);
    DataInputBuffer in = new DataInputBuffer();
    in.reset(bytes, bytes.length);
    reused.readFields(in);
    assertThat(in.available()).isZero();
    return reused;
  }
}
