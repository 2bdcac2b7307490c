package org.lookalike.ranking;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.lookalike.io.Packet;
import org.lookalike.mapreduce.PacketOutputFormat;

/** Writes a reducer's part as the text that it is, and its messages as packet files. */
final class RankingOutputFormat extends FileOutputFormat<Text, Packet> {
  @Override
  public RecordWriter<Text, Packet> getRecordWriter(TaskAttemptContext context) throws IOException {
    Path file = getDefaultWorkFile(context, "");
    RecordWriter<Text, Packet> messages = PacketOutputFormat.writerIn(file.getParent(), context);
    OutputStream out = file.getFileSystem(context.getConfiguration()).create(file, true);
    return new RecordWriter<>() {
      @Override
      public void write(Text name, Packet packet) throws IOException, InterruptedException {
        if (name.equals(PacketOutputFormat.PART)) {
          out.write(packet.bytes(), 0, packet.size());
        } else {
          messages.write(name, packet);
        }
      }

      @Override
      public void close(TaskAttemptContext closing) throws IOException, InterruptedException {
        out.close();
        messages.close(closing);
      }
    };
  }
}
