package org.lookalike.mapreduce;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.exceptions.YarnException;

/** Asks the ResourceManager, which knows of an application even if the job history does not. */
public final class Applications {
  private Applications() {}

  /** Whether the application is known to have ended. */
  public static boolean hasEnded(Configuration conf, String application) throws IOException {
    return ending(conf, application) != FinalApplicationStatus.UNDEFINED;
  }

  static FinalApplicationStatus ending(Configuration conf, String application) throws IOException {
    try (YarnClient yarn = YarnClient.createYarnClient()) {
      yarn.init(conf);
      yarn.start();
      return yarn.getApplicationReport(ApplicationId.fromString(application))
          .getFinalApplicationStatus();
    } catch (YarnException unknownHere) {
      return FinalApplicationStatus.UNDEFINED;
    }
  }
}
