package org.lookalike.ratings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.security.PrivilegedExceptionAction;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.security.TokenCache;
import org.apache.hadoop.security.Credentials;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lookalike.io.PacketReader;

class SpillTest {
  private static final String USER = "confidential-user";

  @TempDir File disk;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void isEncryptedWhenHadoopsSpillsAre(boolean encrypted) throws Exception {
    JobConf conf = new JobConf();
    conf.set(MRConfig.LOCAL_DIR, disk.toString());
    conf.setBoolean(MRJobConfig.MR_ENCRYPTED_INTERMEDIATE_DATA, encrypted);
    Credentials key = new Credentials();
    TokenCache.setEncryptedSpillKey(new byte[16], key);
    UserGroupInformation task = UserGroupInformation.createRemoteUser("task");
    task.addCredentials(key);

    String onDisk = task.doAs((PrivilegedExceptionAction<String>) () -> spillAndReadBack(conf));

    assertThat(onDisk.contains(USER)).isEqualTo(!encrypted);
  }

  private static String spillAndReadBack(JobConf conf) throws IOException {
    Spill spill = new Spill(conf, 1);
    spill.forUser(USER.getBytes(UTF_8), 0, USER.length()).putText(USER);
    StringBuilder onDisk = new StringBuilder();
    List<String> read = new ArrayList<>();
    for (Path file : spill.finish()) {
      onDisk.append(Files.readString(new File(file.toUri()).toPath(), ISO_8859_1));
      try (PacketReader reader = spill.read(file)) {
        while (reader.next() && reader.packet().hasMore()) {
          read.add(reader.packet().getText());
        }
      }
    }
    assertThat(read).containsExactly(USER);
    return onDisk.toString();
  }
}
