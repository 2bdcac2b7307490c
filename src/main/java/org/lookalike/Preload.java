package org.lookalike;

import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.NumberFormat;
import java.util.UUID;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.TransformerFactoryConfigurationError;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;

/**
 * Does on a spare core some one-off set-up of the JDK and of Hadoop, in the order that a run needs
 * it. Two threads that enter a cycle of class initialisers at different classes can deadlock, so
 * name only a class that the run also enters by.
 */
final class Preload extends Thread {
  private Preload() {
    super("lookalike-preload");
    setDaemon(true);
  }

  /** Call it once logging is set up, which loses messages if two threads do it. */
  static void begin() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      new Preload().start();
    }
  }

  @Override
  @SuppressWarnings("ReturnValueIgnored")
  public void run() {
    try {
      NumberFormat.getInstance();
      ManagementFactory.getThreadMXBean();
      Class.forName("org.apache.hadoop.util.Shell");
      MessageDigest.getInstance("SHA-256");
      UUID.randomUUID();
      TransformerFactory.newInstance()
          .newTransformer()
          .transform(new DOMSource(), new StreamResult(new StringWriter()));
      Class.forName("org.apache.hadoop.yarn.proto.YarnProtos");
    } catch (ClassNotFoundException
        | NoSuchAlgorithmException
        | TransformerException
        | TransformerFactoryConfigurationError
        | LinkageError e) {
      // If it matters, the run meets it too and reports it.
      return;
    }
  }
}
