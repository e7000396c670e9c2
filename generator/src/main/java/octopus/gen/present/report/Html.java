package octopus.gen.present.report;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import octopus.gen.present.packet.Printable;

/** Builds HTML and SVG. Text and attribute values are always escaped; tags are the caller's own. */
final class Html {
  private final StringBuilder out = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();

  /** Opens an element, with names and values of attributes in turn. An empty value is left out. */
  Html open(String tag, Object... attributes) {
    start(tag, attributes);
    open.push(tag);
    return this;
  }

  Html close() {
    String tag = open.pop();
    out.append("</").append(tag).append(tag.equals("div") || tag.equals("tr") ? ">\n" : ">");
    return this;
  }

  /** An element that holds only text. */
  Html element(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close();
  }

  /** Lines as the items of a list; nothing if there are none. */
  Html list(String style, List<String> lines) {
    if (!lines.isEmpty()) {
      open("ul", "class", style);
      lines.forEach(line -> element("li", line.strip()));
      close();
    }
    return this;
  }

  /** An element that has no end tag. */
  Html start(String tag, Object... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      String value = String.valueOf(attributes[i + 1]);
      if (!value.isEmpty()) {
        out.append(' ').append(attributes[i]).append("=\"");
        text(value);
        out.append('"');
      }
    }
    out.append('>');
    return this;
  }

  Html text(String text) {
    for (char c : Printable.of(text).toCharArray()) {
      switch (c) {
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '&' -> out.append("&amp;");
        case '"' -> out.append("&quot;");
        default -> out.append(c);
      }
    }
    return this;
  }

  /** An element whose content is this program's own style sheet or script. */
  Html verbatim(String tag, String content) {
    open(tag);
    out.append(content);
    return close();
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
