package org.lookalike.input.web;

/** The parts of a URL, of host:port or of a path, as positions in its bytes. */
public final class Urls {
  private Urls() {}

  /** After any scheme and any name and password. */
  public static int hostStart(byte[] url, int start, int end) {
    int host = afterScheme(url, start, end);
    for (int at = authorityEnd(url, host, end) - 1; at >= host; at--) {
      if (url[at] == '@') {
        return at + 1;
      }
    }
    return host;
  }

  private static int afterScheme(byte[] url, int start, int end) {
    int slash = authorityEnd(url, start, end);
    boolean twoSlashes = slash + 1 < end && url[slash] == '/' && url[slash + 1] == '/';
    return twoSlashes && (slash == start || url[slash - 1] == ':') ? slash + 2 : start;
  }

  /** Where the host and its port end. */
  public static int authorityEnd(byte[] url, int host, int end) {
    int at = host;
    while (at < end && url[at] != '/' && url[at] != '?' && url[at] != '#') {
      at++;
    }
    return at;
  }

  /** Before any port or final dot. It is {@code host} for what has none, as about:blank. */
  public static int hostEnd(byte[] url, int host, int end) {
    int authority = authorityEnd(url, host, end);
    int port = authority;
    while (port > host && url[port - 1] >= '0' && url[port - 1] <= '9') {
      port--;
    }
    int colons = 0;
    for (int at = host; at < authority; at++) {
      colons += url[at] == ':' ? 1 : 0;
    }
    boolean hasPort =
        port > host + 1 && url[port - 1] == ':' && (colons == 1 || url[port - 2] == ']');
    if (colons == 1 && !hasPort) {
      return host;
    }
    int last = hasPort ? port - 1 : authority;
    return last > host && url[last - 1] == '.' ? last - 1 : last;
  }

  public static int pathStart(byte[] url, int start, int end) {
    return start < end && url[start] == '/'
        ? start
        : authorityEnd(url, afterScheme(url, start, end), end);
  }

  /** The end of a path's first segments, before any query. */
  public static int pathEnd(byte[] url, int path, int end, int segments) {
    int slashes = 0;
    int at = path;
    while (at < end
        && url[at] != '?'
        && url[at] != '#'
        && (url[at] != '/' || slashes++ < segments)) {
      at++;
    }
    return at;
  }
}
