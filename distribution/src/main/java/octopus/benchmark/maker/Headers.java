package octopus.benchmark.maker;

import static octopus.benchmark.maker.Dice.each;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Sections without a loop: a varbit, a checksum, a dispatch on ports, and optional headers. */
final class Headers {
  private record Range(int low, int high, String target) {}

  private Headers() {}

  /** The fault works the length out in a type that is one bit too narrow. */
  static Section varbit(Dice shape, Dice style, boolean faulty) {
    int width = shape.oneOf(4, 6, 8, 11);
    int shift = width > 8 ? 3 : shape.oneOf(3, 5);
    int most = ((1 << width) - shape.oneOf(1, 1, 6)) << shift;
    String way = style.oneOf("by a product", "by a shift", "looked at first", "in its own state");
    String size = way.startsWith("by") ? "hdr.$h.size" : "$size";
    String scaled = way.equals("by a shift") ? " << " + shift : " * " + (1 << shift);
    String length =
        "(bit<32>) ((bit<%d>) %s%s)".formatted(faulty ? width + shift - 1 : 32, size, scaled);
    String head =
        switch (way) {
          case "looked at first" ->
              "$size = packet.lookahead<bit<" + width + ">>(); packet.extract(hdr.$h);";
          case "in its own state" ->
              "packet.extract(hdr.$h); $size = hdr.$h.size; transition $body; }\nstate $body {";
          default -> "packet.extract(hdr.$h);";
        };
    return new Section(
        "varbit " + way,
        new Section.Declarations(
            "header $h_t { bit<%d> size; bit<%d> rest; }\nheader $v_t { varbit<%d> v; }"
                .formatted(width, 16 - width, most),
            "$h_t $h; $v_t $v;",
            "",
            "bit<" + width + "> $size;"),
        "state $start { %s packet.extract(hdr.$v, %s); transition NEXT; }\n"
            .formatted(head, length));
  }

  /** A checksum over two headers, which is verified or noted. The fault forgets a field. */
  static Section checksum(Dice shape, Dice style, boolean faulty) {
    int first = shape.between(2, 5);
    int second = shape.between(2, 4);
    String types =
        "header $h_t { %s }\nheader $g_t { %s }"
            .formatted(
                each(first, " ", i -> "bit<" + shape.oneOf(16, 16, 32, 32, 128) + "> f" + i + ";"),
                each(second, " ", i -> "bit<" + shape.oneOf(16, 16, 32) + "> f" + i + ";"));
    boolean verifies = shape.flip();
    String way = style.oneOf("at the end", "backwards", "as it goes", "handed on");
    String h = fields("hdr.$h", faulty ? first - 1 : first, style);
    String g = fields("hdr.$g", second, style);
    String unit = way.equals("handed on") ? "$other" : "$sum";
    String early =
        switch (way) {
          case "as it goes" -> "$sum.add(" + h + ");";
          case "handed on" -> "$sum.add(" + h + "); $part = $sum.get_state();";
          default -> "";
        };
    String late =
        switch (way) {
          case "as it goes" -> "$sum.add(" + g + ");";
          case "handed on" -> "$other.set_state($part); $other.add(" + g + ");";
          case "backwards" -> "$sum.add(" + g + "); $sum.add(" + h + ");";
          default -> "$sum.add(" + h + "); $sum.add(" + g + ");";
        };
    String end =
        verifies
            ? "verify(%s, error.NoMatch);"
                .formatted(unit + style.oneOf(".get() == 0", ".get_state() == 0xffff"))
            : "meta.$sum = " + style.oneOf(unit + ".get();", "~" + unit + ".get_state();");
    return new Section(
        "checksum " + way,
        new Section.Declarations(
            types,
            "$h_t $h; $g_t $g;",
            "bit<16> $sum;",
            "InternetChecksum() $sum; InternetChecksum() $other; bit<16> $part;"),
        """
        state $start { packet.extract(hdr.$h); %s transition $second; }
        state $second { packet.extract(hdr.$g); %s %s transition NEXT; }
        """
            .formatted(early, late, end));
  }

  private static String fields(String header, int count, Dice style) {
    List<String> all = IntStream.range(0, count).mapToObj(i -> header + ".f" + i).toList();
    return "{ " + String.join(", ", style.flip() ? all : style.shuffled(all)) + " }";
  }

  /** Ranges of ports choose the next header. The fault makes one range a port longer. */
  static Section ports(Dice shape, Dice style, boolean faulty) {
    int count = shape.between(3, 30);
    int wrong = shape.between(0, count - 1);
    int room = 65536 / count;
    List<Range> ranges = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int low = i * room + shape.between(0, room / 2);
      int high = low + shape.oneOf(0, shape.between(1, room / 3));
      ranges.add(new Range(low, high + (faulty && i == wrong ? 1 : 0), shape.oneOf("$a", "$b")));
    }
    String way = style.oneOf("as ranges", "as prefixes", "as comparisons");
    StringBuilder cases = new StringBuilder();
    for (Range range : style.flip() ? ranges : style.shuffled(ranges)) {
      switch (way) {
        case "as ranges" ->
            cases.append("  %d .. %d: %s;\n".formatted(range.low(), range.high(), range.target()));
        case "as prefixes" -> addPrefixes(range, cases);
        default ->
            cases.append(
                "  if (hdr.$h.port >= %d && hdr.$h.port <= %d) { $kind = %d; }\n"
                    .formatted(range.low(), range.high(), range.target().equals("$a") ? 1 : 2));
      }
    }
    String dispatch =
        way.equals("as comparisons")
            ? "$kind = 0;\n" + cases + "  transition select($kind) { 1: $a; 2: $b;"
            : "transition select(hdr.$h.port) {\n" + cases;
    return new Section(
        "ports " + way,
        new Section.Declarations(
            "header $h_t { bit<16> source; bit<16> port; }\nheader $w_t { bit<64> v; }",
            "$h_t $h; $w_t $a; $h_t $b;",
            "",
            "bit<2> $kind;"),
        """
        state $start { packet.extract(hdr.$h); %s default: NEXT; } }
        state $a { packet.extract(hdr.$a); transition NEXT; }
        state $b { packet.extract(hdr.$b); transition NEXT; }
        """
            .formatted(dispatch));
  }

  private static void addPrefixes(Range range, StringBuilder cases) {
    for (int low = range.low(), size; low <= range.high(); low += size) {
      size = Integer.highestOneBit(range.high() - low + 1);
      size = low == 0 ? size : Math.min(size, Integer.lowestOneBit(low));
      cases.append("  %d &&& %d: %s;\n".formatted(low, 65536 - size, range.target()));
    }
  }

  /** A header for each flag that is set. The fault ignores the last flag if the first is set. */
  static Section optional(Dice shape, Dice style, boolean faulty) {
    int count = shape.between(2, 4);
    String way = style.oneOf("by tests", "by states", "by one select");
    String flags =
        faulty
            ? "(hdr.$h.v[0:0] == 1 ? hdr.$h.v & ~8w%d : hdr.$h.v)".formatted(1 << (count - 1))
            : "hdr.$h.v";
    String states =
        switch (way) {
          case "by tests" ->
              "state $0 { %s transition NEXT; }\n"
                  .formatted(
                      each(
                          count,
                          " ",
                          i ->
                              "if ($flags[%d:%1$d] == 1) { packet.extract(hdr.$x%1$d); }"
                                  .formatted(i)));
          case "by states" ->
              each(
                  count,
                  "",
                  i ->
                      """
                      state $%d { transition select($flags[%1$d:%1$d]) { 1: $read%1$d; 0: %s; } }
                      state $read%1$d { packet.extract(hdr.$x%1$d); transition %2$s; }
                      """
                          .formatted(i, i + 1 < count ? "$" + (i + 1) : "NEXT"));
          default -> everyCombination(count);
        };
    return new Section(
        "optional headers " + way,
        new Section.Declarations(
            "header $h_t { bit<8> v; }\nheader $x_t { bit<32> v; }",
            "$h_t $h; " + each(count, " ", i -> "$x_t $x" + i + ";"),
            "",
            "bit<8> $flags;"),
        "state $start { packet.extract(hdr.$h); $flags = "
            + flags
            + "; transition $0; }\n"
            + states);
  }

  private static String everyCombination(int count) {
    return "state $0 { transition select($flags[%d:0]) { %s } }\n"
            .formatted(count - 1, each(1 << count, " ", set -> set + ": $set" + set + ";"))
        + each(
            1 << count,
            "",
            set ->
                "state $set%d { %stransition NEXT; }\n"
                    .formatted(
                        set,
                        each(
                            count,
                            "",
                            i -> (set >> i) % 2 == 0 ? "" : "packet.extract(hdr.$x" + i + "); ")));
  }
}
