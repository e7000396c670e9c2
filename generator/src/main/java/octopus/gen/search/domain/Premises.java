package octopus.gen.search.domain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import octopus.gen.search.solver.Solver;
import octopus.gen.search.sums.Sums;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/** Answers questions under some knowledge, giving the solver only the facts that bear on each. */
public final class Premises {
  private final Terms terms;
  private final Solver solver;
  private final AbstractState state;
  private final Sums sums;
  private final List<Valuation> samples;
  private final Substitution solved;
  private @Nullable Map<Variable, List<Term>> factsByVariable;

  public Premises(Terms terms, Solver solver, AbstractState state) {
    this(terms, solver, state, new Sums(terms), List.of());
  }

  /** The samples are values that are tried before the solver is asked. Any values will do. */
  public Premises(
      Terms terms, Solver solver, AbstractState state, Sums sums, List<Valuation> samples) {
    this.terms = terms;
    this.solver = solver;
    this.state = state;
    this.sums = sums;
    this.samples = samples;
    this.solved = new Substitution(terms, state.bindings());
  }

  /** The premises of another state. */
  public Premises of(AbstractState other) {
    return new Premises(terms, solver, other, sums, List.of());
  }

  public Sums sums() {
    return sums;
  }

  public AbstractState state() {
    return state;
  }

  /** An equal term over free bits. */
  public Term reduce(Term term) {
    return sums.normal(solved.apply(term));
  }

  /** The equation that says how far apart two values are, if that is by an amount that suits. */
  public Optional<Term> distance(Term one, Term other, BiPredicate<Term, Term> suits) {
    for (Operator apart : List.of(Operator.BVSUB, Operator.BVXOR)) {
      Term difference = terms.binary(apart, one, other);
      Term amount = reduce(difference);
      if (suits.test(difference, amount)) {
        return Optional.of(terms.equal(one, terms.binary(Sums.inverse(apart), other, amount)));
      }
    }
    return Optional.empty();
  }

  public boolean imply(Term formula) {
    if (state.hasFact(formula)) {
      return true;
    }
    for (Term conjunct : reduce(formula).conjuncts()) {
      if (!state.hasFact(conjunct) && allow(terms.not(conjunct))) {
        return false;
      }
    }
    return true;
  }

  /** Whether they imply all of some knowledge that binds nothing existentially. */
  public boolean imply(AbstractState other) {
    for (Variable variable : other.bindings().differences(state.bindings())) {
      if (!imply(other.equation(terms, variable))) {
        return false;
      }
    }
    for (Term fact : other.facts()) {
      if (!imply(fact)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a formula over free bits can hold. */
  public boolean allow(Term reduced) {
    Term formula = withRelatedFacts(reduced);
    return sampleOf(formula) != null || solver.satisfiable(formula);
  }

  /** The same, but also true if only Z3 could tell. */
  public boolean mayAllow(Term reduced) {
    Term formula = withRelatedFacts(reduced);
    return sampleOf(formula) != null || !solver.isPlainlyUnsatisfiable(formula);
  }

  private @Nullable Valuation sampleOf(Term formula) {
    for (Valuation sample : formula.isFalse() ? List.<Valuation>of() : samples) {
      if (sample.holds(formula)) {
        return sample;
      }
    }
    return null;
  }

  /** Values of the free bits for which a formula over them holds, if there are any. */
  public Optional<Valuation> example(Term reduced) {
    Term formula = terms.and(reduced, reduce(terms.and(state.facts())));
    Valuation sample = sampleOf(formula);
    return sample != null ? Optional.of(sample) : solver.model(formula).map(Valuation::new);
  }

  /** The facts that mention a free variable, over free bits. */
  public List<Term> factsAbout(Variable variable) {
    return factsByVariable().getOrDefault(variable, List.of());
  }

  /** A formula over free bits, and the facts that are connected to it through shared variables. */
  public Term withRelatedFacts(Term reduced) {
    if (reduced instanceof Constant || state.facts().isEmpty()) {
      return reduced;
    }
    List<Term> related = new ArrayList<>(List.of(reduced));
    Set<Term> seen = new HashSet<>();
    for (int i = 0; i < related.size(); i++) {
      for (Variable variable : terms.variables(related.get(i))) {
        List<Term> facts = factsByVariable().get(variable);
        if (facts != null && seen.add(variable)) {
          for (Term fact : facts) {
            if (fact instanceof Variable || seen.add(fact)) {
              related.add(fact);
            }
          }
        }
      }
    }
    return terms.and(related);
  }

  private Map<Variable, List<Term>> factsByVariable() {
    if (factsByVariable == null) {
      factsByVariable = new HashMap<>();
      for (Term fact : state.facts()) {
        Term reduced = reduce(fact);
        for (Variable variable : terms.variables(reduced)) {
          factsByVariable.computeIfAbsent(variable, unused -> new ArrayList<>(2)).add(reduced);
        }
      }
    }
    return factsByVariable;
  }
}
