package org.lookalike.mapreduce;

import java.io.IOException;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.lookalike.io.Bytes;
import org.lookalike.io.Packet;

/**
 * Gathers records by bucket, and sends a bucket's on as one packet when its room is full. All rooms
 * are in one array, so that adding a record touches one cache line that may be cold.
 */
public final class BucketWriter<V extends Packet> {
  private static final int ALL_ROOMS_BYTES = 8 << 20;
  private static final int SMALLEST_ROOM = 4 << 10;
  private static final int LARGEST_ROOM = 32 << 10;

  /** Takes what a short copy writes too much, and keeps rooms out of the same cache sets. */
  private static final int GAP = 64;

  private final TaskInputOutputContext<?, ?, Bucket, V> context;
  private final int roomBytes;
  private final byte[] rooms;
  private final int[] filled;
  private final Bucket key = new Bucket();
  private final V packet;

  public BucketWriter(TaskInputOutputContext<?, ?, Bucket, V> context, int count, V reused) {
    this.context = context;
    packet = reused;
    roomBytes = Math.max(SMALLEST_ROOM, Math.min(LARGEST_ROOM, ALL_ROOMS_BYTES / count));
    rooms = new byte[Math.multiplyExact(count, roomBytes + GAP)];
    filled = new int[count];
  }

  public int bucketOf(byte[] id, int start, int length) {
    return Bytes.bucket(id, start, length, 0, filled.length);
  }

  /** Adds one whole record. */
  public void add(int bucket, byte[] record, int start, int length)
      throws IOException, InterruptedException {
    int used = filled[bucket];
    if (used + length > roomBytes) {
      send(bucket, record, start, length);
    } else {
      Bytes.append(record, start, rooms, bucket * (roomBytes + GAP) + used, length);
      filled[bucket] = used + length;
    }
  }

  public void flush() throws IOException, InterruptedException {
    for (int bucket = 0; bucket < filled.length; bucket++) {
      if (filled[bucket] > 0) {
        send(bucket, rooms, 0, 0);
      }
    }
  }

  public void tellDriver(Packet message) throws IOException, InterruptedException {
    packet.clear().putRaw(message.bytes(), 0, message.size());
    context.write(Bucket.toDriver(), packet);
  }

  /** Sends the bucket's room, with one more record that did not fit. */
  private void send(int bucket, byte[] record, int start, int length)
      throws IOException, InterruptedException {
    packet.clear().putRaw(rooms, bucket * (roomBytes + GAP), filled[bucket]);
    packet.putRaw(record, start, length);
    filled[bucket] = 0;
    key.set(bucket);
    context.write(key, packet);
  }
}
