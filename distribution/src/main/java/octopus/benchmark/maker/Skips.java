package octopus.benchmark.maker;

import static octopus.benchmark.maker.Dice.each;

/**
 * Sections that skip a length which is computed from two fields, {@code a} and {@code b}. Their
 * fault is to lose the highest bit of {@code a}.
 */
final class Skips {
  private final Dice style;
  private final int widthOfA;
  private final int unit;
  private final String a;
  private final String b = "(bit<32>) hdr.$h.b";
  private final Section.Declarations declarations;

  private Skips(Dice shape, Dice style, boolean faulty, int widthOfA, int widthOfB) {
    this.style = style;
    this.widthOfA = widthOfA;
    this.unit = shape.oneOf(8, 8, 16, 32, 32, 64);
    this.a = "(bit<32>) hdr.$h.a" + (faulty ? "[" + (widthOfA - 2) + ":0]" : "");
    this.declarations =
        new Section.Declarations(
            "header $h_t { bit<%d> a; bit<%d> b; bit<%d> rest; }"
                .formatted(widthOfA, widthOfB, 32 - widthOfA - widthOfB),
            "$h_t $h;",
            "",
            "bit<%1$d> $n; bit<%1$d> $laps;".formatted(style.oneOf(16, 32)));
  }

  static Section sum(Dice shape, Dice style, boolean faulty) {
    Skips it = new Skips(shape, style, faulty, shape.oneOf(4, 6, 8, 12), shape.oneOf(4, 8));
    String way = style.oneOf("at once", "a first", "b first");
    boolean aFirst = way.equals("a first");
    return it.section(
        "sum " + way,
        way.equals("at once")
            ? it.skip("$body", it.a + " + " + it.b, it.unit, "NEXT")
            : it.skip("$body", aFirst ? it.a : it.b, it.unit, "$second")
                + it.skip("$second", aFirst ? it.b : it.a, it.unit, "NEXT"));
  }

  static Section product(Dice shape, Dice style, boolean faulty) {
    Skips it = new Skips(shape, style, faulty, shape.between(3, 5), shape.between(3, 6));
    String way = style.oneOf("at once", "counted down", "counted up");
    String laps = way.equals("counted up") ? "0" : it.a;
    return it.section(
        "product " + way,
        way.equals("at once")
            ? it.skip("$body", it.a + " * " + it.b, it.unit, "NEXT")
            : """
              state $body { $laps = %s; transition select(hdr.$h.b) { 0: NEXT; default: $more; } }
              state $more { transition select(%s) { true: NEXT; false: $hop; } }
              state $hop { $laps = $laps %s 1; packet.advance(%s * %d); transition $more; }
              """
                .formatted(
                    it.counted(laps),
                    laps.equals("0") ? "(bit<32>) $laps == " + it.a : "$laps == 0",
                    laps.equals("0") ? "+" : "-",
                    it.b,
                    it.unit));
  }

  static Section padded(Dice shape, Dice style, boolean faulty) {
    Skips it = new Skips(shape, style, faulty, shape.oneOf(6, 8, 12), 8);
    int size = shape.oneOf(2, 4, 8);
    String way = style.oneOf("by a mask", "by a quotient", "apart", "byte by byte");
    String states =
        switch (way) {
          case "by a mask" ->
              it.skip("$body", "(%s + %d) & ~32w%2$d".formatted(it.a, size - 1), 8, "NEXT");
          case "by a quotient" ->
              it.skip("$body", "(%s + %d) / %d".formatted(it.a, size - 1, size), 8 * size, "NEXT");
          case "apart" ->
              it.skip("$body", it.a, 8, "$padding")
                  + it.skip("$padding", "(0 - %s) & %d".formatted(it.a, size - 1), 8, "NEXT");
          default ->
              it.skip("$body", it.a, 8, "$padding")
                  + """
                    state $padding { $laps = %s; transition $more; }
                    state $more { transition select($laps & %d) { 0: NEXT; default: $byte; } }
                    state $byte { packet.advance(8); $laps = $laps + 1; transition $more; }
                    """
                      .formatted(it.counted(it.a), size - 1);
        };
    return it.section("padded " + way, states);
  }

  /** The length counts the fixed part of its header too, as IPv4's and TCP's do. */
  static Section headerLength(Dice shape, Dice style, boolean faulty) {
    Skips it = new Skips(shape, style, faulty, shape.oneOf(4, 8, 16), 4);
    int fixed = shape.between(1, 5);
    String way = style.oneOf("less the fixed part", "down to the fixed part");
    String check =
        "state $body { verify(%s >= %d, error.HeaderTooShort); transition $rest; }\n"
            .formatted(it.a, fixed);
    return it.section(
        "header length " + way,
        check
            + (way.startsWith("less")
                ? it.skip("$rest", it.a + " - " + fixed, it.unit, "NEXT")
                : """
                  state $rest { $laps = %s; transition $more; }
                  state $more { transition select($laps > %d) { true: $word; false: NEXT; } }
                  state $word { packet.advance(%d); $laps = $laps - 1; transition $more; }
                  """
                    .formatted(it.counted(it.a), fixed, it.unit)));
  }

  /** Each bit of {@code a} announces a field, as in GRE or in an INT bitmap. */
  static Section flags(Dice shape, Dice style, boolean faulty) {
    Skips it = new Skips(shape, style, faulty, shape.between(3, 12), 4);
    int[] sizes = new int[it.widthOfA];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = shape.oneOf(1, 1, 1, 2);
    }
    int count = sizes.length - (faulty ? 1 : 0);
    String way = style.oneOf("summed", "upwards", "downwards");
    String sum = each(count, " + ", i -> "(bit<32>) hdr.$h.a[%d:%1$d] * %d".formatted(i, sizes[i]));
    String tests =
        each(
            count,
            "\n  ",
            i -> {
              int bit = way.equals("upwards") ? i : count - 1 - i;
              return "if (hdr.$h.a[%d:%1$d] == 1) { packet.advance(%d); }"
                  .formatted(bit, sizes[bit] * it.unit);
            });
    return it.section(
        "flags " + way,
        way.equals("summed")
            ? it.skip("$body", sum, it.unit, "NEXT")
            : "state $body {\n  " + tests + "\n  transition NEXT;\n}\n");
  }

  private Section section(String name, String states) {
    return new Section(
        name,
        declarations,
        "state $start { packet.extract(hdr.$h); transition $body; }\n" + states);
  }

  /** A number as a value of the counters' type. */
  private String counted(String number) {
    return "(%s) (%s)".formatted(declarations.locals().split(" ", 2)[0], number);
  }

  /** A state that skips so many units: in one call, or in a loop that counts down or up. */
  private String skip(String state, String units, int bits, String next) {
    return switch (style.between(0, 3)) {
      case 0 ->
          """
          state %1$s { $n = %2$s; transition %1$s_more; }
          state %1$s_more { transition select($n) { 0: %4$s; default: %1$s_unit; } }
          state %1$s_unit { packet.advance(%3$d); $n = $n - 1; transition %1$s_more; }
          """
              .formatted(state, counted(units), bits, next);
      case 1 ->
          """
          state %1$s { $n = 0; transition %1$s_more; }
          state %1$s_more { transition select($n < %2$s) { false: %4$s; true: %1$s_unit; } }
          state %1$s_unit { packet.advance(%3$d); $n = $n + 1; transition %1$s_more; }
          """
              .formatted(state, counted(units), bits, next);
      default ->
          "state %s { packet.advance((%s) * %d); transition %s; }\n"
              .formatted(state, units, bits, next);
    };
  }
}
