package octopus.gen.trusted.model.term;

import java.util.List;

/** A term. Within one {@link Terms}, terms that are written alike are one object. */
public sealed interface Term extends Comparable<Term> permits Constant, Variable, Application {
  /** The width of a Boolean term. */
  int BOOLEAN = 0;

  /** Larger than the id of every subterm. */
  int id();

  /** The number of bits, or {@link #BOOLEAN}. */
  int width();

  default boolean isTrue() {
    return false;
  }

  default boolean isFalse() {
    return false;
  }

  default boolean is(Operator operator) {
    return false;
  }

  /** The operands; a leaf has none. */
  default List<Term> operands() {
    return List.of();
  }

  default Term operand(int index) {
    return operands().get(index);
  }

  /** The formulas whose conjunction this one is. */
  default List<Term> conjuncts() {
    return is(Operator.AND) ? operands() : isTrue() ? List.of() : List.of(this);
  }

  @Override
  default int compareTo(Term other) {
    return Integer.compare(id(), other.id());
  }
}
