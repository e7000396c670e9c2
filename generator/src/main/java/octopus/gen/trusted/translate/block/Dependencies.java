package octopus.gen.trusted.translate.block;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;

/** A relation between terms, in which every term also leads to its operands. */
public final class Dependencies {
  private final Map<Term, List<Term>> next = new HashMap<>();

  public void add(Term from, Term to) {
    List<Term> known = next.get(from);
    if (known == null) {
      known = new ArrayList<>(2);
      next.put(from, known);
    }
    known.add(to);
  }

  /** The variables that can be reached from the roots, those included. */
  public Set<Variable> closure(Collection<? extends Term> roots) {
    Set<Term> seen = new HashSet<>(roots);
    Deque<Term> pending = new ArrayDeque<>(roots);
    Set<Variable> found = new HashSet<>();
    while (!pending.isEmpty()) {
      Term term = pending.pop();
      if (term instanceof Variable variable) {
        found.add(variable);
      }
      for (Term operand : term.operands()) {
        if (seen.add(operand)) {
          pending.push(operand);
        }
      }
      for (Term other : next.getOrDefault(term, List.of())) {
        if (seen.add(other)) {
          pending.push(other);
        }
      }
    }
    return found;
  }
}
