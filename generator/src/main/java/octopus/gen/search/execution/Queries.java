package octopus.gen.search.execution;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  /** What a path has assumed, with the highest id of a variable in it or in any fact before it. */
  record Fact(Term formula, int newest) {}

  Queries(Terms terms, Solver solver) {
    this.terms = terms;
    this.solver = solver;
  }

  /**
   * Values for the bits of a formula with which it holds beside some facts that are satisfiable. It
   * is null if bounded effort finds none.
   */
  @Nullable Valuation example(Chain<Fact> facts, Term formula) {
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

  /** The facts that are older than every symbol in question are not looked at. */
  private List<Term> related(Chain<Fact> facts, Term formula) {
    List<Term> related = new ArrayList<>(List.of(formula));
    Map<Variable, BigInteger> shared = new HashMap<>(bitsRead(formula));
    Set<Term> taken = new HashSet<>();
    for (boolean grew = !shared.isEmpty(); grew; ) {
      grew = false;
      int oldest = Collections.min(shared.keySet()).id();
      for (Chain<Fact> link = facts;
          link != null && link.last() != null && link.last().newest() >= oldest;
          link = link.rest()) {
        Term fact = link.last().formula();
        if (overlaps(shared, fact) && taken.add(fact)) {
          related.add(fact);
          grew |= addAll(shared, bitsRead(fact));
        }
      }
    }
    return related;
  }

  /** Some facts and one more. */
  Chain<Fact> with(Chain<Fact> facts, Term formula) {
    int newest = facts.last() == null ? 0 : facts.last().newest();
    for (Variable variable : terms.variables(formula)) {
      newest = Math.max(newest, variable.id());
    }
    return facts.with(new Fact(formula, newest));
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
