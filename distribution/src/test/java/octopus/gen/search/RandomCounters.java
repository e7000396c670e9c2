package octopus.gen.search;

import java.util.Random;

/**
 * Tiny parsers of options within a length, each in one of many spellings: counted down or up, in
 * several units and widths, with the body skipped in several ways. Some have a fault, and in some
 * the counter wraps.
 */
final class RandomCounters {
  private RandomCounters() {}

  static String program(Random random) {
    boolean up = random.nextBoolean();
    int unit = 1 << random.nextInt(3);
    String type = "bit<" + (random.nextInt(6) == 0 ? 4 : 6 + random.nextInt(4)) + ">";
    String total = "((%s) h.total.v * %d)".formatted(type, unit);
    String size = "(((%s) h.option.v + 1) * %d)".formatted(type, unit);
    String fits = size + (random.nextInt(14) == 0 ? " < " : " <= ") + (up ? total + " - n" : "n");
    String count = "n = n " + (up ? "+" : "-") + size + ";";
    boolean early = random.nextBoolean();
    return """
        #include <core.p4>
        header total_t { bit<3> v; }
        header option_t { bit<2> v; }
        struct H { total_t total; option_t option; }
        struct M { bit<1> odd; }
        parser P(packet_in p, out H h, out M m) {
          %s n;
          bit<5> k;
          state start { m.odd = 0; p.extract(h.total); n = %s; transition more; }
          state more { transition select(n == %s) { true: accept; false: option; } }
          state option { p.extract(h.option); k = (bit<5>) h.option.v; verify(%s, error.NoMatch); %s transition body; }
          %s
          state done { %s m.odd = ~m.odd; transition more; }
        }
        """
        .formatted(
            type,
            up ? "0" : total,
            up ? total : "0",
            fits,
            early ? count : "",
            body(random),
            early ? "" : count);
  }

  /** Skips two bits for each of {@code k}, which is wide enough for a counting loop. */
  private static String body(Random random) {
    return switch (random.nextInt(16)) {
      case 0, 1, 2 -> skipping("p.advance((bit<32>) k * 2);");
      case 3, 4, 5 -> skipping("p.advance((bit<32>) k); p.advance((bit<32>) k);");
      case 6, 7, 8 ->
          skipping("if (k[1:1] == 1) { p.advance(4); } if (k[0:0] == 1) { p.advance(2); }");
      case 9, 10, 11 -> looping("k == 0", "p.advance(2); k = k - 1;");
      case 12, 13 -> looping("k == 3 * (bit<5>) h.option.v", "p.advance(1); k = k + 1;");
      case 14 -> skipping("p.advance((bit<32>) (h.option.v * 2));");
      default -> looping("k <= 1", "p.advance(2); k = k - 1;");
    };
  }

  private static String skipping(String statements) {
    return "state body { " + statements + " transition done; }";
  }

  private static String looping(String end, String round) {
    return """
        state body { transition select(%s) { true: done; false: round; } }
        state round { %s transition body; }
        """
        .formatted(end, round);
  }
}
