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
import octopus.gen.present.explain.Cause;
import octopus.gen.present.explain.Explanation;
import octopus.gen.present.explain.Explanation.Mismatch;
import octopus.gen.present.explain.Explanation.Output;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.explain.PathTable;
import octopus.gen.present.explain.Suggestion;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.trace.Span;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** The parts of the page that tell of one difference. */
final class DifferenceSection {
  private static final int BYTES_SHOWN = 1536;
  private static final int READS_SHOWN = 256;

  /** As many as the style sheet has. */
  private static final int TINTS = 6;

  private final Html html;
  private final Explanation it;
  private final BitSet decisive;

  /** A header has one colour on both sides. */
  private final Map<String, Integer> tints = new HashMap<>();

  DifferenceSection(Html html, Explanation explanation) {
    this.html = html;
    this.it = explanation;
    this.decisive = explanation.decisive();
  }

  /** What differs, and the lines that are to blame. */
  void cause() {
    String summary = it.summary();
    html.element("h2", Character.toUpperCase(summary.charAt(0)) + summary.substring(1) + ".");
    Cause cause = it.cause();
    if (cause != null && !cause.bits().isEmpty()) {
      html.open("p", "class", "lead").text("The cause: ");
      html.element("code", cause.headline(), "class", "decisive").close();
    }
    html.open("div", "class", "pair");
    for (Side side : Side.values()) {
      html.open("div", "class", "card cause " + side);
      html.element("b", side.toString(), "class", side);
      Set<String> quoted = new HashSet<>();
      turns(side, cause == null ? List.of() : cause.turns(side), "place", quoted);
      turns(side, it.route(side).turns(), cause == null ? "place" : "place then", quoted);
      for (Mismatch mismatch : it.mismatches()) {
        Output output = mismatch.of(side);
        if (output != null) {
          html.open("p").element("code", output.path() + " is " + output.text());
          html.text(", " + output.source()).close();
          quote(side, output.written(), quoted);
        }
      }
      html.close();
    }
    html.close();
    for (Explanation.Dependence dependence : it.dependences()) {
      html.element("p", "Depends on: " + dependence.sentence() + ".", "class", "note");
    }
    for (String advice : it.advice()) {
      html.element("p", "To settle an uninitialised value, " + advice + ".", "class", "hint");
    }
    for (Suggestion suggestion : it.suggestions()) {
      html.open("p", "class", "hint").text("If this is intended, add ");
      html.element("code", suggestion.quoted()).close();
    }
  }

  /** The packet as each side reads it, and the paths. */
  void evidence() {
    html.open("h3").text("Packet, " + Printable.length(it.packet().length()));
    if (!decisive.isEmpty()) {
      html.element("small", "the cause", "class", "decisive");
    }
    if (!it.matters().isEmpty()) {
      html.element("small", "what the paths and values depend on", "class", "matters");
    }
    html.close();
    html.open("div", "class", "pair");
    for (Side side : Side.values()) {
      html.open("div", "class", "card " + side).element("b", side.toString(), "class", side);
      bytes(side);
      headers(side);
      html.close();
    }
    html.close();
    paths();
  }

  private void turns(Side side, List<Turn> turns, String style, Set<String> quoted) {
    for (Turn turn : turns) {
      html.open("p").element("code", Printable.line(turn.position()), "class", style);
      html.text(turn.sentence()).close();
      quote(side, turn.position(), quoted);
    }
  }

  /** Shows a line of the source, unless it is among those that are quoted already. */
  private void quote(Side side, @Nullable Position position, Set<String> quoted) {
    String line = position == null ? "" : it.route(side).lines().line(position);
    if (position != null && !line.isEmpty() && quoted.add(Printable.line(position))) {
      html.element("pre", line.replace('\t', ' '), "class", "source");
    }
  }

  /** The style of some bits: whether they are the cause, or matter in another way. */
  private String mark(int offset, int length) {
    if (!decisive.get(offset, offset + length).isEmpty()) {
      return " decisive";
    }
    return it.matters().get(offset, offset + length).isEmpty() ? "" : " matters";
  }

  private void bytes(Side side) {
    byte[] bytes = it.packet().bytes();
    int shown = Math.min(bytes.length, BYTES_SHOWN);
    String[] classes = new String[shown];
    String[] titles = new String[shown];
    Arrays.fill(classes, "");
    Arrays.fill(titles, "");
    for (Span span : it.route(side).spans()) {
      for (int i : covered(span.offset(), span.length(), span.consumed() ? shown : 0)) {
        classes[i] = tint(span);
        titles[i] += " " + span.name();
      }
      for (Span.Field field : span.fields()) {
        for (int i : covered(field.offset(), field.length(), shown)) {
          titles[i] += " ." + field.name();
        }
      }
    }
    html.open("div", "class", "bytes");
    for (int i = 0; i < shown; i++) {
      if (i % 16 == 0) {
        html.element("i", String.valueOf(i));
      }
      tied("span", classes[i] + mark(8 * i, 8), 8 * i, 8, i + titles[i]);
      html.text(HexFormat.of().toHexDigits(bytes[i])).close();
    }
    html.close();
    remainder(bytes.length - shown, "more byte");
  }

  private static int[] covered(int offset, int length, int limit) {
    return IntStream.range(offset / 8, Math.min(limit, (offset + length + 7) / 8)).toArray();
  }

  private void headers(Side side) {
    List<Span> spans = it.route(side).spans();
    for (Span span : spans.subList(0, Math.min(spans.size(), READS_SHOWN))) {
      html.open("div", "class", "read");
      tied("b", tint(span), span.offset(), span.length(), Printable.line(span.position()));
      html.text(span.name()).close().open("div");
      for (Span.Field field : span.fields()) {
        String style = mark(field.offset(), field.length());
        tied("span", style, field.offset(), field.length(), Printable.count(field.length(), "bit"));
        html.element("i", field.name()).text(" " + field.text()).close();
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
    for (PathTable.Row row : PathTable.of(it)) {
      html.open("tr").element("td", Printable.offset(row.offset()), "class", "hint");
      cell(row.left());
      cell(row.right());
      html.close();
    }
    html.close().close();
  }

  private void cell(PathTable.@Nullable Cell cell) {
    html.open("td", "class", cell != null && cell.parts() ? "parts" : "");
    if (cell != null) {
      html.element("code", cell.text());
      if (cell.position() != null) {
        html.element("span", " " + Printable.line(cell.position()), "class", "hint");
      }
    }
    html.close();
  }
}
