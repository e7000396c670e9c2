package octopus.gen.trusted.read.p4;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import octopus.gen.trusted.read.ir.IrText;
import octopus.gen.trusted.read.source.Refusal;
import org.junit.jupiter.api.Test;

/** Damaged programs are read or refused, and nothing else. {@code -Doctopus.tries} runs more. */
class FuzzTest {
  private static final int TRIES = Integer.getInteger("octopus.tries", 500);
  private static final Pattern PIECE = Pattern.compile("\"[^\"]*\"|\\w+|[^\\w ]| +");

  private static final String SOURCE =
      """
      #include <core.p4>
      #define FIELD(name, ...) bit<8> name##_f __VA_OPT__(; bit __VA_ARGS__);
      #define NAMED(x) @name(#x) \\
        @hidden
      #if defined(FIELD) && (1 << 2) / 2 > 0x1u ? 1 : 0
      header H<T> { FIELD(a) FIELD(b, c) varbit<(4 * 8)> v; T[2] t; }
      #elif 0
      #error never
      #else
      # 7 "other.p4"
      #endif
      enum bit<2> E { A = 1, B = 2w0b10, } /* comment */
      typedef struct S { tuple<bool, int<4>> t; } R;
      extern X<T> { X(); abstract T m<U>(in U u = 1); }
      @pragma old style
      bit<8> f(inout bit<8> x) {
        for (bit<8> i in 0 .. 3) { x |+|= i; continue; }
        for (x = 0; x < 2; x += 1) switch (x) { 1: default: { break; } }
        return (bit<8>) -x >> 1;
      }
      parser P(packet_in p, out H<bit<1>> h)(bool on) {
        NAMED(a.b) value_set<bit<8>>(2) set;
        X<R>() x = { R m() { return {t = {true, ...}}; } };
        state start {
          if (on) h = {#}; else p.extract<H<_>>(hdr = h); // remark
          transition select(h.a_f[3:0], p.lookahead<bit<8>>()[0 +: 2]) {
            (1 &&& 2, _): accept;
            default: reject;
          }
        }
      }
      control C() { apply {} }
      Top(P(true), C()) main;
      """;

  @Test
  void damagedSourceIsReadOrRefused() {
    check(SOURCE);
  }

  @Test
  void damagedIrIsReadOrRefused() {
    check(IrText.sample());
  }

  private static void check(String text) {
    assertThat(Programs.declarations(text)).isNotEmpty();
    List<String> pieces = PIECE.matcher(text).results().map(MatchResult::group).toList();
    survives(random -> withPiecesChanged(pieces, random).getBytes(UTF_8));
    survives(random -> withBytesChanged(text.getBytes(UTF_8), random));
  }

  private static void survives(Function<Random, byte[]> damaged) {
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < TRIES; i++) {
      byte[] bytes = damaged.apply(random);
      try {
        Programs.read(bytes);
      } catch (Refusal refusal) {
        refused++;
        assertThat(refusal.getMessage()).doesNotContain("expected  ", "com.fasterxml", "`Json");
      } catch (RuntimeException | StackOverflowError e) {
        throw new AssertionError("try " + i + " crashed on:\n" + new String(bytes, UTF_8), e);
      }
    }
    assertThat(refused).as("some damage is harmless, and some is not").isBetween(1, TRIES - 1);
  }

  private static String withPiecesChanged(List<String> original, Random random) {
    List<String> pieces = new ArrayList<>(original);
    for (int edits = 1 + random.nextInt(3); edits > 0 && !pieces.isEmpty(); edits--) {
      int at = random.nextInt(pieces.size());
      String other = original.get(random.nextInt(original.size()));
      switch (random.nextInt(8)) {
        case 0 -> pieces.subList(at, pieces.size()).clear();
        case 1 -> pieces.subList(at, Math.min(pieces.size(), at + random.nextInt(12))).clear();
        case 2 -> pieces.remove(at);
        case 3, 4 -> pieces.add(at, other);
        default -> pieces.set(at, other);
      }
    }
    return String.join("", pieces);
  }

  private static byte[] withBytesChanged(byte[] bytes, Random random) {
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      bytes[random.nextInt(random.nextInt(10) == 0 ? 4 : bytes.length)] =
          (byte) random.nextInt(random.nextBoolean() ? 128 : 256);
    }
    return bytes;
  }
}
