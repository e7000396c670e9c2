package octopus.gen.trusted.model.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Makes random terms, each with its value worked out here, operator by operator, from SMT-LIB. */
public final class RandomTerms {
  /** A simplified term, and the value that it would have had unsimplified. */
  public record Sample(Term term, BigInteger value) {
    int width() {
      return term.width();
    }

    boolean holds() {
      return value.signum() != 0;
    }

    BigInteger signed() {
      return value.testBit(width() - 1) ? value.subtract(ONE.shiftLeft(width())) : value;
    }
  }

  public static final List<Operator> ARITHMETIC =
      List.of(
          Operator.BVAND,
          Operator.BVOR,
          Operator.BVXOR,
          Operator.BVADD,
          Operator.BVSUB,
          Operator.BVMUL,
          Operator.BVUDIV,
          Operator.BVUREM,
          Operator.BVSHL,
          Operator.BVLSHR,
          Operator.BVASHR);

  private final Terms terms;
  private final Random random;
  private final int widest;
  private final Map<Variable, BigInteger> values = new TreeMap<>();

  public RandomTerms(Terms terms, long seed, int widest) {
    this.terms = terms;
    this.random = new Random(seed);
    this.widest = widest;
  }

  public Map<Variable, BigInteger> values() {
    return values;
  }

  public Sample formula(int depth) {
    int width = 1 + random.nextInt(widest);
    return switch (depth <= 0 ? random.nextInt(2) : random.nextInt(11)) {
      case 0 -> variable(Term.BOOLEAN);
      case 1, 2, 3 -> {
        Sample a = vector(width, depth - 1);
        Sample b = vector(width, random.nextInt(2) * (depth - 1));
        yield truth(terms.equal(a.term(), b.term()), a.value().equals(b.value()));
      }
      case 4, 5 ->
          binary(
              random.nextInt(3) == 0 ? Operator.BVSLT : Operator.BVULT,
              vector(width, depth - 1),
              vector(width, depth - 1));
      case 6 -> {
        Sample a = formula(depth - 1);
        yield truth(terms.not(a.term()), !a.holds());
      }
      case 7 -> choice(formula(depth - 1), formula(depth - 1), formula(depth - 1));
      default -> connective(formula(depth - 1), formula(depth - 1));
    };
  }

  public Sample vector(int width, int depth) {
    return switch (depth <= 0 ? random.nextInt(3) : random.nextInt(13)) {
      case 0 -> variable(width);
      case 1 -> {
        BigInteger value = number(width);
        yield new Sample(terms.constant(width, value), value);
      }
      case 2 -> slice(variable(Math.max(width, widest)), width);
      case 3 -> slice(vector(width + random.nextInt(3), depth - 1), width);
      case 4, 5 -> {
        int low = random.nextInt(width);
        Sample a = vector(width - low, depth - 1);
        Sample b = low == 0 ? null : vector(low, depth - 1);
        yield b == null
            ? a
            : new Sample(terms.concat(a.term(), b.term()), a.value().shiftLeft(low).add(b.value()));
      }
      case 6 -> {
        Sample a = vector(1 + random.nextInt(width), depth - 1);
        boolean signed = random.nextBoolean();
        yield wrapped(terms.resize(a.term(), width, signed), signed ? a.signed() : a.value());
      }
      case 7 -> {
        Sample a = vector(width, depth - 1);
        yield wrapped(terms.bvnot(a.term()), a.value().not());
      }
      case 8 -> choice(formula(depth - 1), vector(width, depth - 1), vector(width, depth - 1));
      default ->
          binary(
              ARITHMETIC.get(random.nextInt(ARITHMETIC.size())),
              vector(width, depth - 1),
              vector(width, depth - 1));
    };
  }

  public Sample binary(Operator operator, Sample a, Sample b) {
    Term term = terms.binary(operator, a.term(), b.term());
    BigInteger x = a.value();
    BigInteger y = b.value();
    int places = y.bitLength() > 10 ? 1024 : y.intValueExact();
    return switch (operator) {
      case BVAND -> wrapped(term, x.and(y));
      case BVOR -> wrapped(term, x.or(y));
      case BVXOR -> wrapped(term, x.xor(y));
      case BVADD -> wrapped(term, x.add(y));
      case BVSUB -> wrapped(term, x.subtract(y));
      case BVMUL -> wrapped(term, x.multiply(y));
      case BVUDIV -> wrapped(term, b.holds() ? x.divide(y) : ONE.negate());
      case BVUREM -> wrapped(term, b.holds() ? x.remainder(y) : x);
      case BVSHL -> wrapped(term, x.shiftLeft(places));
      case BVLSHR -> wrapped(term, x.shiftRight(places));
      case BVASHR -> wrapped(term, a.signed().shiftRight(places));
      case BVULT -> truth(term, x.compareTo(y) < 0);
      default -> truth(term, a.signed().compareTo(b.signed()) < 0);
    };
  }

  public Sample variable(int width) {
    Variable variable = terms.variable(Role.INPUT, "v" + random.nextInt(2), width);
    return new Sample(
        variable, values.computeIfAbsent(variable, unused -> number(Math.max(1, width))));
  }

  private Sample connective(Sample a, Sample b) {
    return switch (random.nextInt(4)) {
      case 0 -> truth(terms.or(a.term(), b.term()), a.holds() || b.holds());
      case 1 -> truth(terms.equal(a.term(), b.term()), a.holds() == b.holds());
      default -> truth(terms.and(a.term(), b.term()), a.holds() && b.holds());
    };
  }

  private Sample choice(Sample condition, Sample a, Sample b) {
    return new Sample(
        terms.ite(condition.term(), a.term(), b.term()), (condition.holds() ? a : b).value());
  }

  private Sample slice(Sample whole, int width) {
    int low = random.nextInt(whole.width() - width + 1);
    return wrapped(
        terms.extract(whole.term(), low + width - 1, low), whole.value().shiftRight(low));
  }

  /** The values at which rules change are as likely as all the others. */
  private BigInteger number(int width) {
    return switch (random.nextInt(6)) {
      case 0 -> ZERO;
      case 1 -> ONE.shiftLeft(random.nextInt(width));
      case 2 -> ONE.shiftLeft(width).subtract(ONE);
      default -> new BigInteger(width, random);
    };
  }

  private static Sample wrapped(Term term, BigInteger value) {
    return new Sample(term, value.mod(ONE.shiftLeft(term.width())));
  }

  private static Sample truth(Term term, boolean holds) {
    return new Sample(term, holds ? ONE : ZERO);
  }
}
