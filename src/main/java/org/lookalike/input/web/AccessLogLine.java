package org.lookalike.input.web;

/** Finds the parts of {@code client ident user [time] "METHOD path PROTOCOL" status ...}. */
final class AccessLogLine {
  int clientEnd;
  int userStart;
  int userEnd;
  int timeStart;
  int timeEnd;
  int pathStart;
  int pathEnd;

  /** Returns false if the line is of another form. A part that the server left out is empty. */
  boolean parse(byte[] line, int start, int end, int segments) {
    clientEnd = find(line, ' ', start, end);
    userStart = find(line, ' ', clientEnd + 1, end) + 1;
    int time = find(line, '[', userStart, end);
    int request = find(line, ']', time, end) + 3;
    if (request >= end || time - userStart < 2 || line[request - 1] != '"') {
      return false;
    }
    for (int at = userStart; at < time - 2; at++) {
      // A further "-" field means that something, such as a virtual host, precedes the client.
      if (line[at] == '-' && line[at - 1] == ' ' && line[at + 1] == ' ') {
        return false;
      }
    }
    userEnd = time - userStart == 2 && line[userStart] == '-' ? userStart : time - 1;
    timeStart = time + 1;
    timeEnd = request - 3;
    int close = request;
    while (close < end && line[close] != '"') {
      close += line[close] == '\\' ? 2 : 1;
    }
    if (close + 2 >= end || line[close + 1] != ' ' || !isStatus(line[close + 2])) {
      return false;
    }
    pathStart = Math.min(close, find(line, ' ', request, close) + 1);
    pathEnd = pathEnd(line, close, segments);
    return true;
  }

  private int pathEnd(byte[] line, int close, int segments) {
    // A proxy logs scheme://host/path, whose first two slashes begin no segment.
    int slashes = pathStart < close && line[pathStart] != '/' ? -2 : 0;
    int at = pathStart;
    for (; at < close && line[at] != ' ' && line[at] != '?' && line[at] != '#'; at++) {
      if (line[at] == '/' && segments > 0 && ++slashes > segments) {
        break;
      }
    }
    return at;
  }

  private static boolean isStatus(byte first) {
    return (first >= '0' && first <= '9') || first == '-';
  }

  private static int find(byte[] line, char wanted, int from, int end) {
    int at = from;
    while (at < end && line[at] != wanted) {
      at++;
    }
    return Math.min(at, end);
  }
}
