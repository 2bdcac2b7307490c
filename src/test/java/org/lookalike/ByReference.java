package org.lookalike;

import java.io.InputStream;
import java.io.OutputStream;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.serializer.Deserializer;
import org.apache.hadoop.io.serializer.Serialization;
import org.apache.hadoop.io.serializer.Serializer;

/** MRUnit copies each input by serialising it. This passes on those that no job serialises. */
public final class ByReference
    implements Serialization<Object>, Serializer<Object>, Deserializer<Object> {
  private static final ThreadLocal<Object> HELD = new ThreadLocal<>();

  @Override
  public boolean accept(Class<?> type) {
    return !Writable.class.isAssignableFrom(type);
  }

  @Override
  public Serializer<Object> getSerializer(Class<Object> type) {
    return this;
  }

  @Override
  public Deserializer<Object> getDeserializer(Class<Object> type) {
    return this;
  }

  @Override
  public void serialize(Object value) {
    HELD.set(value);
  }

  @Override
  public Object deserialize(Object reused) {
    return HELD.get();
  }

  @Override
  public void open(OutputStream out) {}

  @Override
  public void open(InputStream in) {}

  @Override
  public void close() {}
}
