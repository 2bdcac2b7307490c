package org.lookalike.bench.engines;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.launcher.JavaModuleOptions;
import org.lookalike.bench.logs.Log;
import org.lookalike.bench.measure.Command;

/** A Spark program in local mode, without the extra JVM that spark-submit would start. */
public record Spark(String name, Class<?> program, Path home, int heapGib) implements Engine {
  @Override
  public String version() throws IOException {
    return "Spark " + jvm().versionOf("spark-core_2.13");
  }

  @Override
  public String memory() {
    return heapGib + " GiB heap";
  }

  @Override
  public Command audience(Log log, String site, int count) throws IOException {
    List<String> options =
        List.of(
            "-Xms" + heapGib + "g",
            "-Xmx" + heapGib + "g",
            "-XX:+UseParallelGC",
            "-Dlog4j2.configurationFile=spark-log4j2.properties");
    return jvm()
        .java(options, Map.of("SPARK_LOCAL_IP", "127.0.0.1"))
        .with(JavaModuleOptions.defaultModuleOptionArray())
        .with(program.getName(), log.file().toString(), site, Integer.toString(count));
  }

  private PeerJvm jvm() {
    return new PeerJvm(home, "classpath-spark.txt");
  }
}
