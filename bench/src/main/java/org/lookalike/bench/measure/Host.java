package org.lookalike.bench.measure;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lookalike.bench.results.Machine;

/** What Linux's /proc says of this machine and its processes. */
public final class Host {
  /** USER_HZ, which Linux fixes at 100 for user space whatever the kernel's own tick is. */
  private static final double TICKS_PER_SECOND = 100;

  private Host() {}

  public static Machine describe() throws IOException {
    return new Machine(
        field("/proc/cpuinfo", "model name").orElse(System.getProperty("os.arch")),
        Runtime.getRuntime().availableProcessors(),
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize(),
        System.getProperty("os.name") + " " + System.getProperty("os.arch"),
        System.getProperty("java.vm.name") + " " + Runtime.version());
  }

  /** The first cores that this process may use, as a list for {@code taskset}. */
  static String firstCores(int count) throws IOException {
    List<String> cores = new ArrayList<>();
    for (String range :
        field("/proc/self/status", "Cpus_allowed_list").orElseThrow().split(",", -1)) {
      String[] ends = range.split("-", -1);
      IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
          .forEach(core -> cores.add(Integer.toString(core)));
    }
    return String.join(",", cores.subList(0, count));
  }

  /** User and system time of this process's ended children, and of theirs. */
  static double childrenCpuSeconds() throws IOException {
    String stat = Files.readString(Path.of("/proc/self/stat"));
    // Counted from after the name, which may hold spaces: cutime and cstime, fields 16 and 17.
    String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    return (Long.parseLong(fields[13]) + Long.parseLong(fields[14])) / TICKS_PER_SECOND;
  }

  /** The kernel's high-water mark of a process's resident memory, or 0 once it has ended. */
  static long peakMemoryBytes(long pid) {
    try {
      return field("/proc/" + pid + "/status", "VmHWM")
          .map(kib -> Long.parseLong(kib.replace(" kB", "")) << 10)
          .orElse(0L);
    } catch (IOException ended) {
      return 0;
    }
  }

  private static Optional<String> field(String file, String name) throws IOException {
    return Files.readAllLines(Path.of(file)).stream()
        .filter(line -> line.startsWith(name))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst();
  }
}
