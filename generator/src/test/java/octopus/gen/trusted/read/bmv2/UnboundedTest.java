package octopus.gen.trusted.read.bmv2;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.binary;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.choice;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.doing;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.extract;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.meta;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.number;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.program;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.set;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.unary;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;

/** Random expressions against Java's own integers. {@code -Doctopus.tries} runs more. */
class UnboundedTest {
  private static final int TRIES = Integer.getInteger("octopus.tries", 200);
  private static final int[] EDGES = {0, 1, 2, 0x0f, 0x10, 0x7f, 0x80, 0xff};

  /** An expression, and its value for a packet. That throws where BMv2 would stop. */
  private record Formula(String json, Function<byte[], BigInteger> value) {}

  @Test
  void everyOperatorHasUnlimitedPrecision() {
    for (int seed = 0; seed < TRIES; seed++) {
      Random random = new Random(seed * 7919L);
      Formula formula = formula(random, 1 + seed % 4);
      Snippet parser =
          program(
              doing(extract("a"), extract("i"), extract("n"), set(meta("wide"), formula.json())));
      for (int k = 0; k < 6; k++) {
        byte[] packet = new byte[4];
        for (int i = 0; i < packet.length; i++) {
          packet[i] = (byte) (random.nextBoolean() ? EDGES[random.nextInt(8)] : random.nextInt());
        }
        String hex = HexFormat.of().formatHex(packet);
        Snippet.Result result = parser.run(hex);
        String got =
            result.ending().startsWith("accept") ? result.value("meta.wide") : result.ending();
        assertThat(got).as("%s on %s", formula.json(), hex).isEqualTo(expected(formula, packet));
      }
    }
  }

  private static String expected(Formula formula, byte[] packet) {
    try {
      return "0x" + formula.value().apply(packet).mod(ONE.shiftLeft(80)).toString(16);
    } catch (ArithmeticException e) {
      return "reject SwitchAborts";
    }
  }

  private static Formula formula(Random random, int depth) {
    if (depth == 0) {
      return leaf(random);
    }
    Formula a = formula(random, depth - 1);
    Formula b = formula(random, random.nextInt(depth));
    int width = 1 + random.nextInt(14);
    BigInteger half = ONE.shiftLeft(width - 1);
    BigInteger whole = ONE.shiftLeft(width);
    Formula size = constant(width);
    return switch (random.nextInt(17)) {
      case 0 -> both(a, "+", b, BigInteger::add);
      case 1 -> both(a, "-", b, BigInteger::subtract);
      case 2 -> both(a, "*", b, BigInteger::multiply);
      case 3 -> both(a, "&", b, BigInteger::and);
      case 4 -> both(a, "|", b, BigInteger::or);
      case 5 -> both(a, "^", b, BigInteger::xor);
      case 6 -> both(a, "/", b, (x, y) -> natural(x).divide(natural(y)));
      case 7 -> both(a, "%", b, (x, y) -> natural(x).mod(natural(y)));
      case 8 -> both(a, "<<", distance(random), (x, y) -> x.shiftLeft(natural(y).intValue()));
      case 9 -> both(a, ">>", distance(random), (x, y) -> x.shiftRight(natural(y).intValue()));
      case 10 -> both(a, "two_comp_mod", size, (x, y) -> x.add(half).mod(whole).subtract(half));
      case 11 -> both(a, "sat_cast", size, (x, y) -> x.max(half.negate()).min(half.subtract(ONE)));
      case 12 -> both(a, "usat_cast", size, (x, y) -> x.max(ZERO).min(whole.subtract(ONE)));
      case 13 -> both(a, "&", constant(whole.longValue() - 1), BigInteger::and);
      case 14 -> new Formula(unary("~", a.json()), a.value().andThen(BigInteger::not));
      case 15 -> new Formula(unary("-", a.json()), a.value().andThen(BigInteger::negate));
      default -> chosen(random, a, b, formula(random, depth - 1), leaf(random));
    };
  }

  private static Formula chosen(
      Random random, Formula a, Formula b, Formula then, Formula otherwise) {
    String relation = List.of("<", "<=", "==", "!=", ">", ">=").get(random.nextInt(6));
    return new Formula(
        choice(binary(a.json(), relation, b.json()), then.json(), otherwise.json()),
        packet -> {
          int order = a.value().apply(packet).compareTo(b.value().apply(packet));
          boolean holds =
              relation.equals("!=")
                  ? order != 0
                  : relation.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
          return (holds ? then : otherwise).value().apply(packet);
        });
  }

  private static Formula distance(Random random) {
    return random.nextBoolean() ? constant(random.nextInt(20)) : field(random.nextInt(3));
  }

  private static BigInteger natural(BigInteger value) {
    if (value.signum() < 0) {
      throw new ArithmeticException("negative");
    }
    return value;
  }

  private static Formula both(
      Formula a, String operator, Formula b, BinaryOperator<BigInteger> meaning) {
    return new Formula(
        binary(a.json(), operator, b.json()),
        packet -> meaning.apply(a.value().apply(packet), b.value().apply(packet)));
  }

  private static Formula leaf(Random random) {
    int kind = random.nextInt(6);
    return kind < 4 ? field(kind) : constant(EDGES[random.nextInt(8)] * (kind == 4 ? 1L : -1L));
  }

  private static Formula field(int which) {
    return switch (which) {
      case 0 -> new Formula(Bmv2Text.field("a", "v"), p -> BigInteger.valueOf(p[0] & 0xff));
      case 1 -> new Formula(Bmv2Text.field("i", "v"), p -> BigInteger.valueOf(p[1]));
      case 2 -> new Formula(Bmv2Text.field("n", "hi"), p -> BigInteger.valueOf((p[2] >> 4) & 0xf));
      default ->
          new Formula(
              Bmv2Text.field("n", "lo"),
              p -> BigInteger.valueOf(((p[2] & 0xf) << 8) | (p[3] & 0xff)));
    };
  }

  private static Formula constant(long value) {
    return new Formula(number(value), packet -> BigInteger.valueOf(value));
  }
}
