package octopus.benchmark.maker;

import static octopus.benchmark.maker.Dice.each;

/** Sections that read a list in a loop: options, labels, or a counted run of elements. */
final class Lists {
  private Lists() {}

  /** Options as TCP has them. The fault refuses an option that ends exactly with the list. */
  static Section options(Dice shape, Dice style, boolean faulty) {
    int width = shape.oneOf(4, 6, 8);
    int scale = shape.oneOf(1, 4);
    String type = "bit<" + style.oneOf(12, 16, 32) + ">";
    boolean down = style.flip();
    boolean peeks = style.flip();
    boolean byBytes = style.flip();
    String total = "(%s) hdr.$h.size * %d".formatted(type, scale);
    String left = down ? "$n" : "(" + total + " - $n)";
    String count = down ? "$n = $n - " : "$n = $n + ";
    String body =
        byBytes
            ? """
              state $body { $size = $size - 2; COUNT 2; transition $rest; }
              state $rest { transition select($size) { 0: $more; default: $byte; } }
              state $byte { packet.advance(8); $size = $size - 1; COUNT 1; transition $rest; }
              """
            : """
              state $body {
                packet.advance((bit<32>) ($size - 2) * 8); COUNT (TYPE) $size; transition $more;
              }
              """;
    String states =
        """
        state $start { packet.extract(hdr.$h); $n = %s; transition $more; }
        state $more { transition select(%s) { true: NEXT; false: $kind; } }
        state $kind {
          transition select(packet.lookahead<bit<8>>()) { 0: $end; 1: $nop; 2: $known; default: $other; }
        }
        state $end { packet.advance((bit<32>) LEFT * 8); transition NEXT; }
        state $nop { packet.advance(8); COUNT 1; transition $more; }
        state $known {
          verify(LEFT >= 4, error.HeaderTooShort); packet.extract(hdr.$o); COUNT 4; transition $more;
        }
        state $other {
          $size = packet.lookahead<bit<16>>()[7:0]; %s
          verify($size >= 2 && (TYPE) $size %s LEFT, error.HeaderTooShort); %s
          transition $body;
        }
        """
            .formatted(
                down ? total : "0",
                down ? "$n == 0" : "$n " + style.oneOf("==", ">=") + " " + total,
                peeks ? "" : "packet.advance(16);",
                faulty ? "<" : "<=",
                peeks ? "packet.advance(16);" : "");
    return new Section(
        "options " + (down ? "counted down" : "counted up") + (byBytes ? " by bytes" : ""),
        new Section.Declarations(
            "header $h_t { bit<%d> size; bit<%d> rest; }\nheader $o_t { bit<16> head; bit<16> value; }"
                .formatted(width, 16 - width),
            "$h_t $h; $o_t $o;",
            "",
            type + " $n; bit<8> $size;"),
        (states + body).replace("LEFT", left).replace("COUNT ", count).replace("TYPE", type),
        "peeks " + peeks);
  }

  /** A label stack, of which the depth and one label are noted. The fault ends it at label 13. */
  static Section labels(Dice shape, Dice style, boolean faulty) {
    int size = shape.between(3, 12);
    String note =
        shape.oneOf(
            "",
            "if (E.tc == 5) { meta.$mark = E.label; }",
            "if (E.label < 16 && meta.$mark == 0) { meta.$mark = E.label; }",
            "meta.$mark = meta.$mark ^ E.label;");
    String way =
        style.oneOf("in a loop", "two a lap", "unrolled", "noted later", "in a sub-parser");
    boolean later = way.equals("noted later") || way.equals("in a sub-parser");
    String read =
        "packet.extract(SLOT); " + (later ? "" : "meta.$depth = meta.$depth + 1; " + note);
    String ends = "transition select(E.bos == 1" + (faulty ? " || E.label == 13)" : ")");
    String step = "state %s { " + read + " " + ends + " { true: %s; false: %s; } }\n";
    String next = step.replace("SLOT", "hdr.$e.next").replace("E.", "hdr.$e.last.");
    String loop =
        switch (way) {
          case "two a lap" ->
              next.formatted("$0", "$done", "$1") + next.formatted("$1", "$done", "$0");
          case "unrolled" ->
              each(
                      size,
                      "",
                      i ->
                          step.replace("SLOT", "hdr.$e[" + i + "]")
                              .replace("E.", "hdr.$e[" + i + "].")
                              .formatted("$" + i, "$done", "$" + (i + 1)))
                  + "state $%d { verify(false, error.StackOutOfBounds); transition reject; }\n"
                      .formatted(size);
          case "in a sub-parser" -> "state $0 { $sub.apply(packet, hdr.$e); transition $done; }\n";
          default -> next.formatted("$0", "$done", "$0");
        };
    String afterwards =
        each(
            later ? size : 0,
            "",
            i ->
                "if (E.isValid()) { meta.$depth = %d; %s }\n  "
                    .formatted(i + 1, note)
                    .replace("E.", "hdr.$e[" + i + "]."));
    boolean calls = way.equals("in a sub-parser");
    String subParser =
        "\nparser $Sub(packet_in packet, inout $e_t[%d] e) {\n%s}"
            .formatted(size, next.replace("hdr.$e", "e").formatted("start", "accept", "start"));
    return new Section(
        "labels " + way,
        new Section.Declarations(
            "header $e_t { bit<20> label; bit<3> tc; bit<1> bos; bit<8> ttl; }"
                + (calls ? subParser : ""),
            "$e_t[" + size + "] $e;",
            "bit<8> $depth; bit<20> $mark;",
            calls ? "$Sub() $sub;" : ""),
        "state $start { meta.$depth = 0; meta.$mark = 0; transition $0; }\n"
            + loop
            + "state $done {\n  "
            + afterwards
            + "transition NEXT;\n}\n",
        "later " + later);
  }

  /** So many elements as a field says. The fault reads one too few if they fill the stack. */
  static Section counted(Dice shape, Dice style, boolean faulty) {
    int size = shape.oneOf(4, 8, 12, 20, 32, 64);
    String count =
        faulty ? "(hdr.$h.n == %d ? 8w%d : hdr.$h.n)".formatted(size, size - 1) : "hdr.$h.n";
    String way = style.oneOf("down", "up", "by the index", "in strides");
    int stride = style.between(2, 4);
    String extract = "packet.extract(hdr.$e.next); ";
    String loop =
        switch (way) {
          case "up" -> "select($n < COUNT) { false: NEXT; true: $one; }";
          case "by the index" ->
              "select(hdr.$e.nextIndex == (bit<32>) COUNT) { true: NEXT; false: $one; }";
          case "down" -> "select($n) { 0: NEXT; default: $one; }";
          default -> "select($n) { 0: NEXT; 1 .. " + (stride - 1) + ": $one; default: $several; }";
        };
    String states =
        """
        state $start { packet.extract(hdr.$h); $n = %s; transition $more; }
        state $more { transition %s }
        state $one { %s$n = $n %s 1; transition $more; }
        """
            .formatted(
                way.equals("up") ? "0" : "COUNT", loop, extract, way.equals("up") ? "+" : "-");
    if (way.equals("in strides")) {
      states +=
          "state $several { %s$n = $n - %d; transition $more; }\n"
              .formatted(extract.repeat(stride), stride);
    }
    return new Section(
        "elements counted " + way,
        new Section.Declarations(
            "header $h_t { bit<8> n; }\nheader $e_t { bit<%d> v; }"
                .formatted(shape.oneOf(8, 32, 128)),
            "$h_t $h; $e_t[" + size + "] $e;",
            "",
            "bit<8> $n;"),
        states.replace("COUNT", count));
  }
}
