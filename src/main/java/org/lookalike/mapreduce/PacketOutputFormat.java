package org.lookalike.mapreduce;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.lookalike.io.Packet;
import org.lookalike.io.PacketWriter;

/** Packet files for each task. The key is the start of the file's name. */
public final class PacketOutputFormat extends FileOutputFormat<Text, Packet> {
  /** The key for the result itself. */
  public static final Text PART = new Text("part");

  /** The key for messages to the driver. Some committers would drop a hidden name. */
  public static final Text TO_DRIVER = new Text("to-driver");

  @Override
  public RecordWriter<Text, Packet> getRecordWriter(TaskAttemptContext context) throws IOException {
    return writerIn(getDefaultWorkFile(context, "").getParent(), context);
  }

  /** For a format that writes packet files beside its own. */
  public static RecordWriter<Text, Packet> writerIn(Path directory, TaskAttemptContext context) {
    Map<Text, PacketWriter> writers = new HashMap<>();
    return new RecordWriter<>() {
      @Override
      public void write(Text name, Packet packet) throws IOException {
        PacketWriter writer = writers.get(name);
        if (writer == null) {
          Path file = new Path(directory, getUniqueFile(context, name.toString(), ""));
          writer = new PacketWriter(context.getConfiguration(), file);
          writers.put(new Text(name), writer);
        }
        writer.write(packet);
      }

      @Override
      public void close(TaskAttemptContext closing) throws IOException {
        for (PacketWriter writer : writers.values()) {
          writer.close();
        }
      }
    };
  }
}
