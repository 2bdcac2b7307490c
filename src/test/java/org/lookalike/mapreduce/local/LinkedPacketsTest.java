package org.lookalike.mapreduce.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.hadoop.io.DataInputBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lookalike.io.Packet;

class LinkedPacketsTest {
  private record Keyed(int key, Packet packet) {}

  @TempDir Path dir;

  private Packet write(List<Keyed> packets, int reducers) throws IOException {
    try (LinkWriter writer = new LinkWriter(Files.newOutputStream(dir.resolve("out")))) {
      for (Keyed each : packets) {
        writer.add(each.key, Math.floorMod(each.key, reducers), each.packet);
      }
      return writer.ends();
    }
  }

  private List<Keyed> read(Packet ends, int reducer) throws IOException {
    List<Keyed> found = new ArrayList<>();
    Packet room = new Packet();
    DataInputBuffer value = new DataInputBuffer();
    try (LinkReader reader = new LinkReader(dir.resolve("out"), ends.rewind(), reducer)) {
      while (reader.key() != LinkReader.END) {
        Keyed next = new Keyed(reader.key(), new Packet());
        reader.read(room, value);
        next.packet.readFields(value);
        found.add(next);
      }
    }
    return found;
  }

  @Test
  void eachReducerGetsItsOwnPacketsInTheOrderOfTheirKeys() throws IOException {
    Random random = new Random(2);
    for (int count : new int[] {0, 1, 500}) {
      List<Keyed> packets = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        byte[] bytes = new byte[random.nextInt(1 << random.nextInt(20))];
        random.nextBytes(bytes);
        packets.add(new Keyed(random.nextInt(90) - 1, new Packet().putRaw(bytes, 0, bytes.length)));
      }
      Packet ends = write(packets, 3);

      for (int reducer : List.of(0, 1, 2)) {
        assertThat(read(ends, reducer))
            .isSortedAccordingTo(Comparator.comparingInt(Keyed::key))
            .containsExactlyInAnyOrderElementsOf(
                packets.stream().filter(each -> Math.floorMod(each.key, 3) == reducer).toList());
      }
    }
  }

  @Test
  void anyChangedOrMissingByteFailsTheReducer() throws IOException {
    Keyed one = new Keyed(0, new Packet().putText("visits"));
    Packet ends = write(List.of(one, one), 1);
    byte[] whole = Files.readAllBytes(dir.resolve("out"));

    for (int at = 0; at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= 1;
      Files.write(dir.resolve("out"), changed);
      assertThatIOException().isThrownBy(() -> read(ends, 0)).withMessageContaining("checksum");
      Files.write(dir.resolve("out"), Arrays.copyOf(whole, at));
      assertThatIOException().isThrownBy(() -> read(ends, 0)).withMessageContaining("cut short");
    }
  }
}
