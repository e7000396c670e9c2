package octopus.gen.trusted.model.term;

import java.util.List;

/** Some adjacent bits of a term that is neither a concatenation nor an extraction. */
public record Slice(Term base, int low, int width) {
  /** The slice that a term other than a concatenation is. A Boolean is one slice of width 0. */
  public static Slice of(Term term) {
    return term instanceof Application application && term.is(Operator.EXTRACT)
        ? new Slice(term.operand(0), application.low(), term.width())
        : new Slice(term, 0, term.width());
  }

  /** The terms whose concatenation a term is, the most significant first. */
  public static List<Term> parts(Term term) {
    return term.is(Operator.CONCAT) ? term.operands() : List.of(term);
  }

  /** The first bit above the slice. */
  public int end() {
    return low + width;
  }
}
