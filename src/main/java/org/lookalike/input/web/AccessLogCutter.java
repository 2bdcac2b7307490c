package org.lookalike.input.web;

import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.lookalike.input.RawRow;

/**
 * Cuts {@code [host] client ident user [time] "METHOD path PROTOCOL" status size ["referrer"
 * "agent"] [forwarded]} into the columns of {@link WebField}.
 */
final class AccessLogCutter implements Consumer<RawRow> {
  private static final int CLIENT = 0;
  private static final int FORWARDED = 1;
  private static final int USER = 2;
  private static final int HOST = 3;
  private static final int METHOD = 4;
  private static final int PATH = 5;
  private static final int STATUS = 6;
  private static final int REFERRER = 7;
  private static final int AGENT = 8;
  private static final int TIME = 9;

  private final boolean wantsHost;
  private final boolean wantsForwarded;
  private final boolean wantsTail;

  AccessLogCutter(IntPredicate wanted) {
    wantsHost = wanted.test(HOST);
    wantsForwarded = wanted.test(FORWARDED);
    wantsTail = wantsForwarded || wanted.test(REFERRER) || wanted.test(AGENT);
  }

  @Override
  public void accept(RawRow row) {
    int start = row.start(0);
    int end = row.end(0);
    row.fields = TIME + 1;
    for (int field = 0; field <= TIME; field++) {
      row.set(field, start, start);
    }
    if (!cut(row, start, end) && !cutBalancers(row, start, end)) {
      row.fields = 1;
      row.set(0, start, end);
      row.fault = "not in the Common Log Format";
    }
  }

  private boolean cut(RawRow row, int start, int end) {
    byte[] line = row.bytes;
    int open = LineBytes.find(line, '"', start, end);
    while (open < end && (open < start + 2 || line[open - 2] != ']' || line[open - 1] != ' ')) {
      open = LineBytes.find(line, '"', open + 1, end);
    }
    int close = LineBytes.closingQuote(line, open, end);
    if (close + 2 >= end || line[close + 1] != ' ' || !isStatus(line[close + 2])) {
      return false;
    }
    int time = open - 2;
    while (time > start && line[time] != '[') {
      time--;
    }
    if (time == start || line[time - 1] != ' ' || !cutParties(row, start, time - 1)) {
      return false;
    }
    row.set(TIME, time + 1, open - 2);
    cutRequest(row, open + 1, close);
    int statusEnd = LineBytes.find(line, ' ', close + 2, end);
    LineBytes.set(row, STATUS, close + 2, statusEnd);
    if (wantsTail) {
      cutTail(row, LineBytes.find(line, ' ', statusEnd + 1, end) + 1, end);
    }
    return true;
  }

  /**
   * AWS writes {@code [type] time balancer client:port}, eight more fields, the request and the
   * agent.
   */
  private boolean cutBalancers(RawRow row, int start, int end) {
    byte[] line = row.bytes;
    int time = isStatus(line[start]) ? start : LineBytes.find(line, ' ', start, end) + 1;
    int[] words = new int[12];
    words[0] = time;
    for (int word = 1; word < words.length; word++) {
      words[word] = LineBytes.find(line, ' ', words[word - 1], end) + 1;
    }
    int open = words[11];
    if (open >= end
        || line[open] != '"'
        || line[words[1] - 2] != 'Z'
        || !LineBytes.isAddress(line, words[2], words[3] - 1)) {
      return false;
    }
    int close = LineBytes.closingQuote(line, open, end);
    row.set(TIME, time, words[1] - 1);
    LineBytes.setAddress(row, CLIENT, words[2], words[3] - 1);
    LineBytes.set(row, STATUS, words[7], words[8] - 1);
    cutRequest(row, open + 1, close);
    LineBytes.set(row, PATH, Urls.pathStart(line, row.start(PATH), row.end(PATH)), row.end(PATH));
    if (close + 2 < end && line[close + 2] == '"') {
      LineBytes.set(row, AGENT, close + 3, LineBytes.closingQuote(line, close + 2, end));
    }
    return close < end;
  }

  private static boolean cutParties(RawRow row, int start, int end) {
    byte[] line = row.bytes;
    int client = start;
    int clientEnd = listEnd(line, client, end);
    int identEnd = listEnd(line, clientEnd + 1, end);
    if (identEnd >= end) {
      return false;
    }
    int third = LineBytes.find(line, ' ', identEnd + 1, end);
    // A user's name may hold spaces, so four words alone do not show a virtual host.
    if (third < end
        && (!LineBytes.isDash(line, clientEnd + 1, identEnd)
            || LineBytes.isDash(line, identEnd + 1, third))) {
      LineBytes.setAddress(row, HOST, client, clientEnd);
      client = clientEnd + 1;
      clientEnd = identEnd;
      identEnd = third;
    }
    for (int at = identEnd + 1; at < end - 1; at++) {
      // A further dash means that something unknown precedes the client.
      if (line[at] == '-' && line[at - 1] == ' ' && line[at + 1] == ' ') {
        return false;
      }
    }
    LineBytes.setAddress(row, CLIENT, client, clientEnd);
    boolean emptyName = end - identEnd == 3 && line[end - 1] == '"' && line[end - 2] == '"';
    LineBytes.set(row, USER, emptyName ? end : identEnd + 1, end);
    return true;
  }

  /** The end of a word, or of words with a comma after each but the last. */
  private static int listEnd(byte[] line, int start, int end) {
    int at = LineBytes.find(line, ' ', start, end);
    while (at < end && at > start && line[at - 1] == ',') {
      at = LineBytes.find(line, ' ', at + 1, end);
    }
    return at;
  }

  private void cutRequest(RawRow row, int start, int end) {
    byte[] line = row.bytes;
    int methodEnd = LineBytes.find(line, ' ', start, end);
    int path = Math.min(end, methodEnd + 1);
    int pathEnd = LineBytes.find(line, ' ', path, end);
    pathEnd = LineBytes.find(line, '#', path, LineBytes.find(line, '?', path, pathEnd));
    LineBytes.set(row, METHOD, start, methodEnd);
    row.set(PATH, path, pathEnd);
    if (wantsHost && path < pathEnd && line[path] != '/' && line[path] != '*') {
      // A proxy is asked for scheme://host/path, or to connect to host:port.
      int host = Urls.hostStart(line, path, pathEnd);
      LineBytes.setAddress(row, HOST, host, Urls.authorityEnd(line, host, pathEnd));
    }
  }

  private void cutTail(RawRow row, int start, int end) {
    byte[] line = row.bytes;
    int next = REFERRER;
    int at = start;
    while (at < end && (wantsForwarded || next <= AGENT)) {
      boolean quoted = line[at] == '"';
      int from = quoted ? at + 1 : at;
      int to = quoted ? LineBytes.closingQuote(line, at, end) : listEnd(line, at, end);
      // A bare address with a port in the middle of the line is a proxy's upstream server.
      boolean upstream = !quoted && to < end && LineBytes.find(line, ':', from, to) < to;
      if (LineBytes.isAddress(line, from, to) && !upstream && (next > AGENT || to + 1 >= end)) {
        LineBytes.setAddress(row, FORWARDED, from, to);
        return;
      } else if (quoted && next <= AGENT) {
        LineBytes.set(row, next++, from, to);
      }
      at = to + (quoted ? 2 : 1);
    }
  }

  private static boolean isStatus(byte first) {
    return (first >= '0' && first <= '9') || first == '-';
  }
}
