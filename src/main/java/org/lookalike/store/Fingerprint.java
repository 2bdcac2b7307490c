package org.lookalike.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.apache.hadoop.fs.FileStatus;
import org.lookalike.io.Packet;

/** A digest of everything that a stage's result depends on. */
public final class Fingerprint {
  private final MessageDigest digest;

  public Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  public Fingerprint add(byte[] bytes, int start, int length) {
    digest.update((length + ":").getBytes(UTF_8));
    digest.update(bytes, start, length);
    return this;
  }

  public Fingerprint add(Packet packet) {
    return add(packet.bytes(), 0, packet.size());
  }

  public Fingerprint add(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return add(bytes, 0, bytes.length);
  }

  public Fingerprint add(FileStatus file) {
    return add(file.getPath() + " " + file.getLen() + " " + file.getModificationTime());
  }

  public Fingerprint add(Stored earlier) {
    return add(earlier.fingerprint());
  }

  /** Ends the digest. */
  public String finish() {
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }
}
