package octopus.gen.trusted.translate.type;

import java.util.function.Supplier;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;

/** Bounds, well above real programs, that keep a translation short and within a small heap. */
public final class Bounds {
  /** The widest bit-vector that a certificate can hold. */
  public static final int WIDTH = 1 << 20;

  public static final int STACK_SIZE = 1024;
  public static final int VALUE_SET_SIZE = 4096;

  /** Of one type, and of all of a parser's variables together. */
  public static final int FIELDS = 200_000;

  /** Calls within calls, and declarations defined by other declarations. */
  public static final int DEPTH = 500;

  public static final int ITERATIONS = 1024;
  public static final int BLOCKS = 200_000;

  /** Statements, expressions, reads and writes together. */
  private static final int WORK = 4_000_000;

  private static final int TERMS = 1_000_000;

  private final Terms terms;
  private final int termsBefore;
  private long work;
  private int depth;

  public Bounds(Terms terms) {
    this.terms = terms;
    this.termsBefore = terms.size();
  }

  public static Refusal exceeded(Position position, String what, int limit) {
    return new Refusal(position, what + " is over the limit of " + limit);
  }

  public void spend(int steps, Position position) {
    work += steps;
    if (work > WORK) {
      throw exceeded(position, "the number of steps in the parser, with its calls inlined,", WORK);
    }
    if (terms.size() - termsBefore > TERMS) {
      throw exceeded(position, "the number of terms in the parser's automaton", TERMS);
    }
  }

  /** Does something that may be recursive, as valid P4 never is. */
  public <T> T nested(String name, Position position, Supplier<T> inner) {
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
