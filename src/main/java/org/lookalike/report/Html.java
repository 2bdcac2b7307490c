package org.lookalike.report;

import java.util.List;
import java.util.Locale;
import org.lookalike.base.Words;

/** Builds a page. Whatever is put into a template is escaped, so users' text stays text. */
final class Html {
  private final StringBuilder page = new StringBuilder();

  /** Appends our own markup, with each {@code {}} replaced by the next value. */
  Html add(String template, Object... values) {
    int from = 0;
    for (Object value : values) {
      int hole = template.indexOf("{}", from);
      page.append(template, from, hole);
      escape(value instanceof Double number ? fixed(number, 1) : value.toString());
      from = hole + 2;
    }
    page.append(template, from, template.length()).append('\n');
    return this;
  }

  /** The first {@code textColumns} are set left, and the rest as numbers. */
  Html table(List<String> header, List<List<String>> rows, int textColumns) {
    add("<table><thead>");
    row("<th class=\"{}\">{}</th>", header, textColumns);
    add("</thead><tbody>");
    rows.forEach(cells -> row("<td class=\"{}\">{}</td>", cells, textColumns));
    return add("</tbody></table>");
  }

  private void row(String cell, List<String> cells, int textColumns) {
    add("<tr>");
    for (int i = 0; i < cells.size(); i++) {
      add(cell, i < textColumns ? "text" : "number", cells.get(i));
    }
    add("</tr>");
  }

  static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  private void escape(String text) {
    for (char c : Words.printable(text).toCharArray()) {
      switch (c) {
        case '<' -> page.append("&lt;");
        case '>' -> page.append("&gt;");
        case '&' -> page.append("&amp;");
        case '"' -> page.append("&quot;");
        case '\'' -> page.append("&#39;");
        default -> page.append(c);
      }
    }
  }

  @Override
  public String toString() {
    return page.toString();
  }
}
