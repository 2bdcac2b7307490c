package org.lookalike.bench.engines;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.lookalike.bench.logs.Log;
import org.lookalike.bench.measure.Command;
import org.lookalike.bench.peers.DuckDbPeer;

/** DuckDB in memory, through its JDBC driver. It spills under the working directory. */
public record DuckDb(Path home, int memoryGib) implements Engine {
  @Override
  public String name() {
    return "duckdb";
  }

  @Override
  public String version() throws IOException {
    return "DuckDB JDBC " + jvm().versionOf("duckdb_jdbc");
  }

  @Override
  public String memory() {
    return memoryGib + " GiB memory_limit";
  }

  @Override
  public Command audience(Log log, String site, int count) throws IOException {
    return jvm()
        .java(List.of("-XX:+UseSerialGC", "-Dduckdb.memory=" + memoryGib + "GiB"), Map.of())
        .with(DuckDbPeer.class.getName(), log.file().toString(), site, Integer.toString(count));
  }

  private PeerJvm jvm() {
    return new PeerJvm(home, "classpath-duckdb.txt");
  }
}
