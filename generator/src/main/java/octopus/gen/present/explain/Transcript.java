package octopus.gen.present.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import octopus.gen.present.explain.Explanation.Dependence;
import octopus.gen.present.explain.Explanation.Mismatch;
import octopus.gen.present.explain.Explanation.Output;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.trace.Span;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** Differences as text for a terminal. The cause comes first, and the evidence after it. */
final class Transcript {
  private static final int COLUMNS = 100;

  /** A longer list is shown by its two ends; the JSON form has all of it. */
  private static final int LONGEST_LIST = 24;

  private static final String BOLD = "\033[1m";
  private static final String YELLOW = "\033[33m";
  private static final String PLAIN = "";

  private final boolean colour;
  private final StringBuilder text = new StringBuilder();

  Transcript(boolean colour) {
    this.colour = colour;
  }

  String of(Differences differences) {
    List<Explanation> list = differences.list();
    for (int i = 0; i < list.size(); i++) {
      String number = list.size() == 1 ? "" : "difference " + (i + 1) + " of " + list.size() + ": ";
      heading(number + list.get(i).summary());
      if (i == 0 && differences.onlyWhenTruncated()) {
        line(PLAIN, "They differ only on truncated packets, which end while a side is reading.");
      }
      sections(list.get(i));
    }
    if (differences.shortfall() != null) {
      text.append('\n');
      line(PLAIN, "The explanation is not complete: " + differences.shortfall());
    }
    return text.toString();
  }

  private void sections(Explanation it) {
    Cause cause = it.cause();
    if (cause != null) {
      heading(("cause: " + cause.headline()).strip());
      turns(cause.left(), cause.right()).forEach(line -> line(YELLOW, "  " + line));
    }
    section("where they part", YELLOW, turns(it.left().turns(), it.right().turns()));
    section("values", YELLOW, mismatches(it.mismatches()));
    List<String> dependences = new ArrayList<>();
    for (Dependence dependence : it.dependences()) {
      dependences.add(dependence.sentence());
    }
    section("depends on", PLAIN, ends(dependences));
    section("to settle an uninitialised value", PLAIN, it.advice());
    String key =
        it.matters().isEmpty()
            ? ""
            : " ("
                + (it.decisive().isEmpty() ? "" : "^ the cause, ")
                + "- what the paths and values depend on)";
    section("packet, " + Printable.length(it.packet().length()) + key, PLAIN, hex(it));
    section("decoded", PLAIN, decoded(it));
    section("paths", PLAIN, paths(PathTable.of(it)));
    List<String> options = new ArrayList<>();
    for (Suggestion suggestion : it.suggestions()) {
      options.add(suggestion.quoted());
    }
    section("if this is intended, add", PLAIN, options);
  }

  private static List<String> turns(List<Turn> left, List<Turn> right) {
    List<String> lines = new ArrayList<>();
    for (Side side : Side.values()) {
      String label = side.toString();
      for (Turn turn : side == Side.LEFT ? left : right) {
        lines.add(padded(label, 7) + Printable.line(turn.position()) + ": " + turn.sentence());
        label = "";
      }
    }
    return lines;
  }

  private static List<String> mismatches(List<Mismatch> mismatches) {
    List<String> lines = new ArrayList<>();
    for (Mismatch mismatch : mismatches) {
      for (Side side : Side.values()) {
        Output it = mismatch.of(side);
        if (it != null) {
          lines.add(
              padded(side.toString(), 7)
                  + (it.path() + " is " + Printable.shortened(it.text()) + ", " + it.source()));
        }
      }
    }
    return ends(lines);
  }

  /** Rows of 16 bytes, each with its marks. A star stands for rows that repeat the one before. */
  private static List<String> hex(Explanation it) {
    byte[] bytes = it.packet().bytes();
    BitSet decisive = it.decisive();
    List<String> lines = new ArrayList<>();
    String previous = "";
    for (int at = 0; at < bytes.length; at += 16) {
      int end = Math.min(bytes.length, at + 16);
      String row = HexFormat.ofDelimiter(" ").formatHex(bytes, at, end);
      StringBuilder marks = new StringBuilder();
      for (int digit = 2 * at; digit < 2 * end; digit++) {
        marks.append(has(decisive, digit) ? '^' : has(it.matters(), digit) ? '-' : ' ');
        marks.append(digit % 2 == 1 ? " " : "");
      }
      if (bytes.length <= 128 || !(row + marks).equals(previous) || end == bytes.length) {
        lines.add(leftPadded(String.valueOf(at), 4) + "  " + row);
        if (!marks.toString().isBlank()) {
          lines.add(("      " + marks).stripTrailing());
        }
      } else if (!lines.get(lines.size() - 1).endsWith("*")) {
        lines.add("   *");
      }
      previous = row + marks;
    }
    return lines.isEmpty() ? List.of("(empty)") : lines;
  }

  /** Whether any of the four bits of a hex digit is among some bits. */
  private static boolean has(BitSet bits, int digit) {
    return !bits.get(4 * digit, 4 * digit + 4).isEmpty();
  }

  /** The reads of both sides by offset. One that they share is shown once. */
  private static List<String> decoded(Explanation it) {
    Deque<Span> left = new ArrayDeque<>(it.left().spans());
    Deque<Span> right = new ArrayDeque<>(it.right().spans());
    List<String> entries = new ArrayList<>();
    while (!left.isEmpty() || !right.isEmpty()) {
      Span l = left.peek();
      Span r = right.peek();
      if (l != null && r != null && span("", l, it.packet()).equals(span("", r, it.packet()))) {
        right.remove();
        entries.add(span("both", left.remove(), it.packet()));
      } else if (l != null && (r == null || l.offset() <= r.offset())) {
        entries.add(span("left", left.remove(), it.packet()));
      } else {
        entries.add(span("right", right.remove(), it.packet()));
      }
    }
    List<String> lines = new ArrayList<>();
    for (String entry : ends(entries)) {
      wrap(entry, lines);
    }
    return lines;
  }

  private static String span(String who, Span span, Packet packet) {
    StringBuilder line = new StringBuilder(padded(who, 7));
    line.append(span.name()).append(" at ").append(Printable.offset(span.offset())).append(':');
    for (Span.Field field : span.fields()) {
      // A name such as (IPv4) stays with its number when the line is wrapped.
      String value = Printable.shortened(field.text()).replace(" (", "(");
      line.append(' ').append(field.name()).append('=').append(value);
    }
    if (span.fields().isEmpty()) {
      String value = Printable.value(packet.bits(span.offset(), span.length()), span.length());
      line.append(' ').append(Printable.shortened(value));
    }
    return line.toString();
  }

  private static void wrap(String entry, List<String> lines) {
    String indent = " ".repeat(9);
    int cut;
    while (entry.length() > COLUMNS - 2
        && (cut = entry.lastIndexOf(' ', COLUMNS - 2)) > indent.length()) {
      lines.add(entry.substring(0, cut));
      entry = indent + entry.substring(cut + 1);
    }
    lines.add(entry);
  }

  private static List<String> paths(List<PathTable.Row> rows) {
    boolean bytes = true;
    int width = "  left".length();
    for (PathTable.Row row : rows) {
      bytes &= row.offset() % 8 == 0;
      width = Math.max(width, cell(row.left()).length());
    }
    List<String> lines = new ArrayList<>();
    lines.add((bytes ? "byte" : " bit") + " " + padded("  left", width + 2) + "  right");
    for (PathTable.Row row : rows) {
      String offset = leftPadded(String.valueOf(row.offset() / (bytes ? 8 : 1)), 4);
      String line = offset + " " + padded(cell(row.left()), width + 2) + cell(row.right());
      lines.add(line.stripTrailing());
    }
    return lines;
  }

  /** Folders are left out, so that two columns fit; the place where they part has them. */
  private static String cell(PathTable.@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    String shown = (cell.parts() ? "> " : "  ") + cell.text();
    Position at = cell.position();
    if (at != null && at.line() > 0) {
      int folder = Math.max(at.file().lastIndexOf('/'), at.file().lastIndexOf('\\'));
      shown += " (" + at.file().substring(folder + 1) + ":" + at.line() + ")";
    }
    return Printable.of(shown);
  }

  private static List<String> ends(List<String> lines) {
    if (lines.size() <= LONGEST_LIST) {
      return lines;
    }
    int kept = LONGEST_LIST / 4;
    List<String> ends = new ArrayList<>(lines.subList(0, kept));
    ends.add("... " + (lines.size() - 2 * kept) + " more ...");
    ends.addAll(lines.subList(lines.size() - kept, lines.size()));
    return ends;
  }

  private static String padded(String word, int width) {
    return word + " ".repeat(Math.max(0, width - word.length()));
  }

  private static String leftPadded(String word, int width) {
    return " ".repeat(Math.max(0, width - word.length())) + word;
  }

  private void section(String title, String style, List<String> lines) {
    if (!lines.isEmpty()) {
      heading(title + ":");
      for (String line : lines) {
        line(style, "  " + line);
      }
    }
  }

  private void heading(String title) {
    text.append('\n');
    line(BOLD, title);
  }

  /** All text passes through here. */
  private void line(String style, String line) {
    boolean styled = colour && !style.isEmpty();
    text.append(styled ? style : "").append(Printable.of(line)).append(styled ? "\033[0m\n" : "\n");
  }
}
