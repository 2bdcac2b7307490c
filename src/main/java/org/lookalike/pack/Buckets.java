package org.lookalike.pack;

import java.io.IOException;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.jspecify.annotations.Nullable;

/** Gathers records in one packet for each bucket, and sends a packet on when it is full. */
public final class Buckets {
  private static final int ALL_PACKETS_BYTES = 8 << 20;
  private static final int SMALLEST_PACKET = 4 << 10;
  private static final int LARGEST_PACKET = 64 << 10;

  /** Room above the sending size, so that the last record seldom grows a packet. */
  private static final int SLACK = 128;

  private final TaskInputOutputContext<?, ?, IntWritable, Packet> context;
  private final @Nullable Packet[] packets;
  private final int packetBytes;
  private final IntWritable key = new IntWritable();

  public Buckets(TaskInputOutputContext<?, ?, IntWritable, Packet> context, int count) {
    this.context = context;
    packets = new Packet[count];
    packetBytes = Math.max(SMALLEST_PACKET, Math.min(LARGEST_PACKET, ALL_PACKETS_BYTES / count));
  }

  public int bucketOf(byte[] id, int start, int length) {
    return Bytes.bucket(id, start, length, 0, packets.length);
  }

  /** The packet that takes the bucket's next whole record. */
  public Packet open(int bucket) throws IOException, InterruptedException {
    Packet packet = packets[bucket];
    if (packet == null) {
      packet = new Packet(packetBytes + SLACK);
      packets[bucket] = packet;
    } else if (packet.size() >= packetBytes) {
      send(bucket, packet);
    }
    return packet;
  }

  public void flush() throws IOException, InterruptedException {
    for (int bucket = 0; bucket < packets.length; bucket++) {
      Packet packet = packets[bucket];
      if (packet != null && packet.size() > 0) {
        send(bucket, packet);
      }
    }
  }

  private void send(int bucket, Packet packet) throws IOException, InterruptedException {
    key.set(bucket);
    context.write(key, packet);
    packet.clear();
  }
}
