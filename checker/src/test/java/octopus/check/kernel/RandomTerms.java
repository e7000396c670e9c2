package octopus.check.kernel;

import static octopus.check.kernel.Term.BOOLEAN;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Random well-sorted terms over few variables, so that they often meet and often repeat. */
final class RandomTerms {
  static final List<Op> ARITHMETIC =
      List.of(
          Op.BVAND, Op.BVOR, Op.BVXOR, Op.BVADD, Op.BVSUB, Op.BVMUL, Op.BVUDIV, Op.BVUREM, Op.BVSHL,
          Op.BVLSHR, Op.BVASHR);

  private final Terms terms;
  private final Random random;
  private final List<Term> made = new ArrayList<>();

  RandomTerms(Terms terms, Random random) {
    this.terms = terms;
    this.random = random;
  }

  static Term concat(Terms terms, Term... parts) {
    int width = Arrays.stream(parts).mapToInt(part -> part.sort).sum();
    return terms.apply(Op.CONCAT, width, List.of(parts));
  }

  Term term(int sort, int depth) {
    List<Term> earlier = made.stream().filter(term -> term.sort == sort).toList();
    if (!earlier.isEmpty() && random.nextInt(4) == 0) {
      return pick(earlier);
    }
    Term term =
        depth <= 0 ? leaf(sort) : sort == BOOLEAN ? formula(depth - 1) : bits(sort, depth - 1);
    made.add(term);
    return term;
  }

  private Term leaf(int sort) {
    return random.nextInt(4) == 0
        ? terms.constant(sort, new BigInteger(Math.max(sort, 1), random))
        : terms.variable(pick(List.of(Op.LEFT, Op.RIGHT)), pick(List.of("a", "b")), sort);
  }

  private Term formula(int depth) {
    int width = 1 + random.nextInt(3);
    return switch (random.nextInt(10)) {
      case 0, 1 -> terms.not(term(BOOLEAN, depth));
      case 2, 3 -> terms.and(List.of(term(BOOLEAN, depth), term(BOOLEAN, depth), term(BOOLEAN, 0)));
      case 4 -> terms.or(List.of(term(BOOLEAN, depth), term(BOOLEAN, depth)));
      case 5 -> binary(pick(List.of(Op.BVULT, Op.BVSLT)), BOOLEAN, width, depth);
      case 6 -> ite(BOOLEAN, depth);
      default -> binary(Op.EQUAL, BOOLEAN, random.nextInt(4), depth);
    };
  }

  private Term bits(int width, int depth) {
    int part = 1 + random.nextInt(width);
    int extra = random.nextInt(3);
    return switch (random.nextInt(9)) {
      case 0 -> binary(pick(ARITHMETIC), width, width, depth);
      case 1 -> ite(width, depth);
      case 7 -> {
        Op op = pick(ARITHMETIC);
        yield terms.apply(op, width, List.of(term(width, 0), binary(op, width, width, depth)));
      }
      case 2 -> terms.apply(Op.SIGN_EXTEND, width, List.of(term(part, depth)));
      case 3 -> terms.apply(Op.BVNOT, width, List.of(term(width, depth)));
      case 4, 5 ->
          part == width ? leaf(width) : concat(terms, term(part, depth), term(width - part, depth));
      case 6 -> {
        Term whole = term(width + extra, depth);
        Term upper = terms.extract(whole, random.nextInt(width + extra - part + 1), part);
        yield part == width ? upper : concat(terms, upper, terms.extract(whole, 0, width - part));
      }
      default -> terms.extract(term(width + extra, depth), random.nextInt(extra + 1), width);
    };
  }

  private Term binary(Op op, int sort, int operandSort, int depth) {
    return terms.apply(op, sort, List.of(term(operandSort, depth), term(operandSort, depth - 1)));
  }

  private Term ite(int sort, int depth) {
    return terms.apply(
        Op.ITE, sort, List.of(term(BOOLEAN, depth), term(sort, depth), term(sort, 0)));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
