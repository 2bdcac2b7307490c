package org.lookalike.cli;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.GenericOptionsParser;
import org.jspecify.annotations.Nullable;
import org.lookalike.base.LookalikeException;
import org.lookalike.base.UsageException;

/**
 * The words of a command line, sorted into Hadoop's options, the command and the command's own.
 * Hadoop's parser alone would stop at the first word that it does not know.
 */
final class CommandWords {
  private static final Set<String> HADOOP_OPTIONS =
      Set.of("-D", "-conf", "-fs", "-jt", "-files", "-libjars", "-archives", "-tokenCacheFile");

  private final List<String> hadoop = new ArrayList<>();
  private final List<String> own = new ArrayList<>();
  private @Nullable String command;

  /** The word after any of {@code flagsWithValues} is its value, whatever it looks like. */
  CommandWords(List<String> words, List<String> commands, Set<String> flagsWithValues) {
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      boolean last = i == words.size() - 1;
      if (HADOOP_OPTIONS.contains(word)) {
        if (last) {
          throw new UsageException(word + " needs a value.");
        }
        addHadoop(word, words.get(++i));
      } else if (word.startsWith("-D")) {
        addHadoop("-D", word.substring(2));
      } else if (flagsWithValues.contains(word) && !last && !words.get(i + 1).startsWith("--")) {
        own.add(word + "=" + words.get(++i));
      } else if (command == null
          && (own.isEmpty() ? !word.startsWith("-") : commands.contains(word))) {
        command = word;
      } else {
        own.add(word.equals("-h") ? "--help" : word);
      }
    }
  }

  private void addHadoop(String option, String value) {
    if (option.equals("-D") && value.indexOf('=') < 1) {
      throw new UsageException("-D takes KEY=VALUE.");
    }
    hadoop.add(option);
    hadoop.add(value);
  }

  /** The first word, Hadoop's options apart, unless it is a flag and no command follows. */
  @Nullable String command() {
    return command;
  }

  List<String> own() {
    return own;
  }

  void applyHadoopOptions(Configuration conf) throws IOException {
    conf.setBoolean("mapreduce.client.genericoptionsparser.used", true);
    // These four are set here, as Hadoop's parser breaks on an old commons-cli in the class path.
    for (String uri : valuesOf("-fs")) {
      FileSystem.setDefaultUri(conf, uri);
    }
    for (String address : valuesOf("-jt")) {
      if (address.equalsIgnoreCase("local")) {
        conf.set("mapreduce.framework.name", address);
      }
      conf.set("yarn.resourcemanager.address", address, "from -jt command line option");
    }
    for (String file : valuesOf("-conf")) {
      // Hadoop passes over a missing one in silence.
      if (!new File(file).isFile()) {
        throw new LookalikeException("the -conf file " + file + " does not exist.");
      }
      conf.addResource(new Path(file));
    }
    for (String setting : valuesOf("-D")) {
      int equals = setting.indexOf('=');
      conf.set(setting.substring(0, equals), setting.substring(equals + 1), "from command line");
    }
    applyFileOptions(conf);
  }

  private void applyFileOptions(Configuration conf) throws IOException {
    List<String> words = new ArrayList<>();
    for (String option : List.of("-files", "-libjars", "-archives", "-tokenCacheFile")) {
      valuesOf(option).forEach(value -> words.addAll(List.of(option, value)));
    }
    try {
      if (!words.isEmpty()
          && !new GenericOptionsParser(conf, words.toArray(new String[0])).isParseSuccessful()) {
        throw new UsageException("Hadoop's options are wrong: " + String.join(" ", words));
      }
    } catch (LinkageError e) {
      throw new LookalikeException(
          "Hadoop cannot read "
              + words.get(0)
              + ", as an old commons-cli precedes its own. Take that jar out of HADOOP_CLASSPATH.",
          e);
    }
  }

  private List<String> valuesOf(String option) {
    List<String> values = new ArrayList<>();
    for (int i = 0; i < hadoop.size(); i += 2) {
      if (hadoop.get(i).equals(option)) {
        values.add(hadoop.get(i + 1));
      }
    }
    return values;
  }
}
