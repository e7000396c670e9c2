package octopus.gen.present.report;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import octopus.gen.present.explain.Explanation;
import octopus.gen.present.explain.Explanation.Field;
import octopus.gen.present.explain.Explanation.Mismatch;
import octopus.gen.present.explain.Explanation.Output;
import octopus.gen.present.explain.Explanation.Span;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.explain.Paths;
import octopus.gen.present.explain.Suggestion;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.model.automaton.Side;
import org.jspecify.annotations.Nullable;

/** The parts of the page that tell of one difference. */
final class Findings {
  private static final int BYTES_SHOWN = 1536;
  private static final int READS_SHOWN = 256;

  /** As many as the style sheet has. */
  private static final int TINTS = 6;

  private final Html html;
  private final Explanation it;

  /** A header has one colour on both sides. */
  private final Map<String, Integer> tints = new HashMap<>();

  Findings(Html html, Explanation explanation) {
    this.html = html;
    this.it = explanation;
  }

  /** What differs, and the lines that are to blame. */
  void cause() {
    String summary = it.summary();
    html.element("h2", Character.toUpperCase(summary.charAt(0)) + summary.substring(1) + ".");
    html.open("div", "class", "pair");
    for (Side side : Side.values()) {
      html.open("div", "class", "card cause " + side);
      html.element("b", side.toString(), "class", side);
      for (Turn turn : it.trail(side).turns()) {
        html.open("p").element("code", Explanation.line(turn.position()), "class", "place");
        html.text(turn.sentence()).close();
      }
      for (Mismatch mismatch : it.mismatches()) {
        Output output = mismatch.of(side);
        if (output != null) {
          html.open("p").element("code", output.path() + " is " + output.value());
          html.text(", " + output.source()).close();
        }
      }
      html.close();
    }
    html.close();
    for (Explanation.Dependence dependence : it.dependences()) {
      html.element("p", "Depends on: " + dependence.sentence() + ".", "class", "note");
    }
    for (Suggestion suggestion : it.suggestions()) {
      html.open("p", "class", "hint").text("If this is intended, add ");
      html.element("code", suggestion.quoted()).close();
    }
  }

  /** The packet as each side reads it, and the paths. */
  void evidence() {
    html.element("h3", "Packet, " + Printable.length(it.packet().length()));
    html.open("div", "class", "pair");
    for (Side side : Side.values()) {
      html.open("div", "class", "card " + side).element("b", side.toString(), "class", side);
      Set<String> decisive = decisive(side);
      bytes(side, decisive);
      headers(side, decisive);
      html.close();
    }
    html.close();
    paths();
  }

  /** The fields that the cause names. */
  private Set<String> decisive(Side side) {
    Set<String> names = new HashSet<>();
    for (Turn turn : it.trail(side).turns()) {
      turn.facts().forEach(fact -> names.add(field(fact)));
    }
    for (Mismatch mismatch : it.mismatches()) {
      Output output = mismatch.of(side);
      if (output != null) {
        names.add(output.path());
        output.from().forEach(fact -> names.add(field(fact)));
      }
    }
    return names;
  }

  private static String field(Explanation.Fact fact) {
    String name = fact.name();
    return name.endsWith("]") ? name.substring(0, name.lastIndexOf('[')) : name;
  }

  private void bytes(Side side, Set<String> decisive) {
    byte[] bytes = it.packet().bytes();
    int shown = Math.min(bytes.length, BYTES_SHOWN);
    String[] classes = new String[shown];
    String[] titles = new String[shown];
    Arrays.fill(classes, "");
    Arrays.fill(titles, "");
    BitSet marked = new BitSet();
    for (Span span : it.trail(side).spans()) {
      for (int i : covered(span.offset(), span.length(), span.consumed() ? shown : 0)) {
        classes[i] = tint(span);
        titles[i] += " " + span.name();
      }
      for (Field field : span.fields()) {
        for (int i : covered(field.offset(), field.length(), shown)) {
          titles[i] += " ." + field.name();
          if (decisive.contains(span.name() + "." + field.name())) {
            marked.set(i);
          }
        }
      }
    }
    html.open("div", "class", "bytes");
    for (int i = 0; i < shown; i++) {
      if (i % 16 == 0) {
        html.element("i", String.valueOf(i));
      }
      tied("span", classes[i] + (marked.get(i) ? " decisive" : ""), 8 * i, 8, i + titles[i]);
      html.text(HexFormat.of().toHexDigits(bytes[i])).close();
    }
    html.close();
    remainder(bytes.length - shown, "more byte");
  }

  private static int[] covered(int offset, int length, int limit) {
    return IntStream.range(offset / 8, Math.min(limit, (offset + length + 7) / 8)).toArray();
  }

  private void headers(Side side, Set<String> decisive) {
    List<Span> spans = it.trail(side).spans();
    for (Span span : spans.subList(0, Math.min(spans.size(), READS_SHOWN))) {
      html.open("div", "class", "read");
      tied("b", tint(span), span.offset(), span.length(), Explanation.line(span.position()));
      html.text(span.name()).close().open("div");
      for (Field field : span.fields()) {
        String style = decisive.contains(span.name() + "." + field.name()) ? "decisive" : "";
        tied("span", style, field.offset(), field.length(), Printable.count(field.length(), "bit"));
        html.element("i", field.name()).text(" " + field.value()).close();
      }
      if (span.fields().isEmpty()) {
        tied("span", "", span.offset(), span.length(), "");
        html.element("i", Printable.length(span.length())).close();
      }
      html.close().close();
    }
    remainder(spans.size() - READS_SHOWN, "more read");
  }

  /** Opens an element that stands for some bits; the script lights up all that share any. */
  private void tied(String tag, String style, int offset, int length, String title) {
    html.open(
        tag,
        "class",
        style.strip(),
        "data-from",
        offset,
        "data-to",
        offset + length,
        "title",
        title);
  }

  private String tint(Span span) {
    tints.putIfAbsent(span.name(), tints.size() % TINTS);
    return "tint" + tints.get(span.name());
  }

  private void remainder(int count, String noun) {
    if (count > 0) {
      html.element("p", "and " + Printable.count(count, noun), "class", "hint");
    }
  }

  private void paths() {
    html.element("h3", "Paths").open("div", "class", "card").open("table").open("tr");
    html.element("th", "at");
    for (Side side : Side.values()) {
      html.open("th").element("b", side.toString(), "class", side).close();
    }
    html.close();
    for (Paths.Row row : Paths.of(it)) {
      html.open("tr").element("td", Printable.offset(row.offset()), "class", "hint");
      cell(row.left());
      cell(row.right());
      html.close();
    }
    html.close().close();
  }

  private void cell(Paths.@Nullable Cell cell) {
    html.open("td", "class", cell != null && cell.parts() ? "parts" : "");
    if (cell != null) {
      html.element("code", cell.text());
      if (cell.position() != null) {
        html.element("span", " " + Explanation.line(cell.position()), "class", "hint");
      }
    }
    html.close();
  }
}
