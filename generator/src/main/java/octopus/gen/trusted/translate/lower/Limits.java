package octopus.gen.trusted.translate.lower;

import java.util.function.Supplier;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/** Bounds, well above real programs, that keep a translation short and within a small heap. */
final class Limits {
  /** The widest bit-vector that a certificate can hold. */
  static final int WIDTH = 1 << 20;

  static final int STACK_SIZE = 1024;
  static final int VALUE_SET_SIZE = 4096;

  /** Of one type, and of all of a parser's variables together. */
  static final int FIELDS = 200_000;

  /** Calls within calls, and declarations defined by other declarations. */
  static final int DEPTH = 500;

  static final int ITERATIONS = 1024;
  static final int BLOCKS = 200_000;

  /** Statements, expressions, reads and writes together. */
  private static final int WORK = 4_000_000;

  private static final int TERMS = 1_000_000;

  private final Terms terms;
  private final int termsBefore;
  private long work;
  private int depth;

  Limits(Terms terms) {
    this.terms = terms;
    this.termsBefore = terms.size();
  }

  static Refusal exceeded(Position position, String what, int limit) {
    return new Refusal(position, what + " is over the limit of " + limit);
  }

  void spend(int steps, Position position) {
    work += steps;
    if (work > WORK) {
      throw exceeded(position, "the number of steps in the parser, with its calls inlined,", WORK);
    }
    if (terms.size() - termsBefore > TERMS) {
      throw exceeded(position, "the number of terms in the parser's automaton", TERMS);
    }
  }

  /** Does something that may be recursive, as valid P4 never is. */
  <T> T nested(String name, Position position, Supplier<T> inner) {
    if (depth == DEPTH) {
      throw new Refusal(
          position, "'" + name + "' is recursive, or is nested more than " + DEPTH + " deep");
    }
    depth++;
    try {
      return inner.get();
    } finally {
      depth--;
    }
  }
}
