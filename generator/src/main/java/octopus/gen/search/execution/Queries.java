package octopus.gen.search.execution;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Puts the questions of symbolic execution to the solver, as Cadar, Dunbar and Engler (2008) do. A
 * question takes along only the facts that share bits with it, and its symbols are renamed in
 * order, so that each round of a loop asks what the solver has answered before.
 */
final class Queries {
  private final Terms terms;
  private final Solver solver;

  /** For each formula, the bits that it reads of each variable. */
  private final Map<Term, Map<Variable, BigInteger>> bitsRead = new HashMap<>();

  Queries(Terms terms, Solver solver) {
    this.terms = terms;
    this.solver = solver;
  }

  /**
   * Values for the bits of a formula with which it holds beside some facts that are satisfiable. It
   * is null if bounded effort finds none.
   */
  @Nullable Valuation example(List<Term> facts, Term formula) {
    Term related = terms.and(related(facts, formula));
    Map<Variable, Variable> renamed = new HashMap<>();
    for (Variable variable : terms.variables(related)) {
      if (variable.role() == Role.FRESH) {
        renamed.put(
            variable, terms.variable(Role.FRESH, "symbol " + renamed.size(), variable.width()));
      }
    }
    Term asked = new Substitution(terms, renamed).apply(related);
    Map<Variable, BigInteger> model =
        solver.isTractable(asked) ? solver.model(asked).orElse(null) : null;
    if (model == null) {
      return null;
    }
    Map<Variable, BigInteger> values = new HashMap<>(model);
    for (Map.Entry<Variable, Variable> name : renamed.entrySet()) {
      values.put(name.getKey(), model.getOrDefault(name.getValue(), BigInteger.ZERO));
    }
    return new Valuation(values);
  }

  private List<Term> related(List<Term> facts, Term formula) {
    List<Term> related = new ArrayList<>(List.of(formula));
    Map<Variable, BigInteger> shared = new HashMap<>(bitsRead(formula));
    List<Term> others = facts;
    for (boolean grew = true; grew; ) {
      grew = false;
      List<Term> rest = new ArrayList<>(others.size());
      for (Term fact : others) {
        if (overlaps(shared, fact)) {
          related.add(fact);
          grew |= addAll(shared, bitsRead(fact));
        } else {
          rest.add(fact);
        }
      }
      others = rest;
    }
    return related;
  }

  private boolean overlaps(Map<Variable, BigInteger> shared, Term fact) {
    for (Variable variable : terms.variables(fact)) {
      BigInteger bits = shared.get(variable);
      if (bits != null && bits.and(bitsRead(fact).getOrDefault(variable, bits)).signum() != 0) {
        return true;
      }
    }
    return false;
  }

  private Map<Variable, BigInteger> bitsRead(Term formula) {
    Map<Variable, BigInteger> bits = bitsRead.get(formula);
    if (bits == null) {
      bits = new HashMap<>(4);
      for (Term part :
          Reachable.<Term>from(
              List.of(formula),
              it -> Slice.of(it).base() instanceof Variable ? List.of() : it.operands())) {
        Slice slice = Slice.of(part);
        if (slice.base() instanceof Variable variable) {
          addAll(
              bits,
              Map.of(variable, Values.ones(Math.max(1, slice.width())).shiftLeft(slice.low())));
        }
      }
      bitsRead.put(formula, bits);
    }
    return bits;
  }

  /** Says whether that added any. */
  private static boolean addAll(Map<Variable, BigInteger> bits, Map<Variable, BigInteger> more) {
    boolean added = false;
    for (Map.Entry<Variable, BigInteger> entry : more.entrySet()) {
      BigInteger all = entry.getValue().or(bits.getOrDefault(entry.getKey(), BigInteger.ZERO));
      added |= !all.equals(bits.put(entry.getKey(), all));
    }
    return added;
  }
}
