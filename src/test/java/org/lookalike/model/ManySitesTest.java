package org.lookalike.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;

/** The weights of one target's 4.5 million sites, in the heap of Hadoop's default container. */
class ManySitesTest {
  private static final int SITES = 4_500_000;

  @Test
  void fitIn819Megabytes(@TempDir Path dir) throws Exception {
    Process task =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-Xmx819m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                dir.resolve("weights").toUri().toString())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(task.getInputStream().readAllBytes(), UTF_8))
        .endsWith(SITES + " weights\n");
  }

  public static void main(String[] args) throws IOException {
    org.apache.hadoop.fs.Path file = new org.apache.hadoop.fs.Path(args[0]);
    Configuration conf = new Configuration();
    try (PacketWriter writer = new PacketWriter(conf, file)) {
      Packet packet = new Packet();
      for (int site = 1; site <= SITES; site++) {
        String url = "https://shop.example/catalog/outdoor/tents-and-shelters/item?id=" + site;
        new SiteWeight(url, 0, 0.5, 2).write(packet);
        if (site % 3000 == 0) {
          writer.write(packet);
          packet.clear();
        }
      }
      writer.write(packet);
    }
    try (PacketReader reader = new PacketReader(conf, file)) {
      System.out.println(new SiteWeightTable(reader).weights().length + " weights");
    }
  }
}
