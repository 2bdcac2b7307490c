package org.lookalike.ranking;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.lookalike.io.IdList;
import org.lookalike.io.PacketReader;
import org.lookalike.io.PacketWriter;
import org.lookalike.mapreduce.PacketOutputFormat;
import org.lookalike.mapreduce.Tasks;

/**
 * Writes the ranking's lines, and a {@link ListSizes} message of what it wrote. The job's side data
 * begins with the subjects' names.
 */
public final class RankingOutputFormat extends FileOutputFormat<RankKey, Evidence> {
  @Override
  public RecordWriter<RankKey, Evidence> getRecordWriter(TaskAttemptContext context)
      throws IOException {
    Configuration conf = context.getConfiguration();
    IdList names = new IdList();
    try (PacketReader sideData = Tasks.sideData(context)) {
      names.read(sideData.require());
    }
    boolean explain = Listing.of(conf).explain();
    ListSizes sizes = new ListSizes(names.size());
    Path file = getDefaultWorkFile(context, "");
    Writer out =
        new BufferedWriter(
            new OutputStreamWriter(file.getFileSystem(conf).create(file, true), UTF_8));
    return new RecordWriter<>() {
      @Override
      public void write(RankKey key, Evidence evidence) throws IOException {
        String id = new String(key.id(), UTF_8);
        Ranked row =
            new Ranked(
                names.text(key.subject()), id, key.score(), evidence.support(), evidence.reasons());
        out.write(row.line(explain) + '\n');
        sizes.count(key.subject(), evidence.isFounded());
      }

      @Override
      public void close(TaskAttemptContext closing) throws IOException {
        out.close();
        Path message =
            new Path(
                file.getParent(),
                getUniqueFile(context, PacketOutputFormat.TO_DRIVER.toString(), ""));
        try (PacketWriter writer = new PacketWriter(conf, message)) {
          writer.write(sizes.pack());
        }
      }
    };
  }
}
