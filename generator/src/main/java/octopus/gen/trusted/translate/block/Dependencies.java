package octopus.gen.trusted.translate.block;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;

/** Leads from variables to terms, and from every term to its operands. */
public final class Dependencies {
  private final Map<Variable, List<Term>> next = new HashMap<>();

  public void add(Variable from, Term to) {
    List<Term> known = next.get(from);
    if (known == null) {
      known = new ArrayList<>(2);
      next.put(from, known);
    }
    known.add(to);
  }

  /** Leads from each variable that a block writes to its new value. */
  void addWrites(Block block) {
    for (State.Assignment write : block.writes.values()) {
      if (!(write.value() instanceof Constant)) {
        add(write.variable(), write.value());
      }
    }
  }

  /** The variables that can be reached from the roots, those included. */
  public Set<Variable> closure(Collection<? extends Term> roots) {
    Set<Variable> found = new HashSet<>();
    for (Term term : Reachable.<Term>from(roots, this::successors)) {
      if (term instanceof Variable variable) {
        found.add(variable);
      }
    }
    return found;
  }

  private List<Term> successors(Term term) {
    return term instanceof Variable ? next.getOrDefault(term, List.of()) : term.operands();
  }
}
