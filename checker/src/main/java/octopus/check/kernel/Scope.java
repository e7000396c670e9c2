package octopus.check.kernel;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The rule <b>scope</b>. Inputs and stores are in or out of scope as a whole, so one variable
 * stands for each. That keeps the set for each term small, and the cost linear in the table.
 */
final class Scope {
  private final Terms terms;
  private final Map<Term, Set<Term>> mentions = new HashMap<>();

  Scope(Terms terms) {
    this.terms = terms;
  }

  /** Stands for all the inputs, or for all of one store. */
  Term all(Op kind) {
    return terms.variable(kind, "", Term.BOOLEAN);
  }

  /** Requires that the term mentions only inputs and what is allowed. */
  void require(Term term, Set<Term> allowed, String where) {
    if (!allowed.containsAll(term.fold(mentions, this::mentions))) {
      Term stray = term.variables().stream().filter(v -> !inScope(v, allowed)).findFirst().get();
      String name = stray.name.isEmpty() ? "" : " '" + stray.name + "'";
      throw Rule.SCOPE.broken(
          where, "it may not mention " + stray.op.symbol + name + " of sort " + stray.sort);
    }
  }

  private boolean inScope(Term variable, Set<Term> allowed) {
    return allowed.containsAll(mentions(variable, List.of()));
  }

  private Set<Term> mentions(Term term, List<Set<Term>> ofOperands) {
    Set<Term> union =
        switch (term.op) {
          case INPUT -> Set.of();
          case LEFT, RIGHT -> Set.of(all(term.op));
          default -> term.isVariable() ? Set.of(term) : Set.of();
        };
    for (Set<Term> more : ofOperands) {
      if (more.containsAll(union)) {
        union = more;
      } else if (!union.containsAll(more)) {
        union = new HashSet<>(union);
        union.addAll(more);
      }
    }
    return union;
  }
}
