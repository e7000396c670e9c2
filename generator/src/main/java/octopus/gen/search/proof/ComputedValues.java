package octopus.gen.search.proof;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import octopus.gen.search.domain.Candidates;
import octopus.gen.search.domain.Join;
import octopus.gen.search.domain.Premises;
import octopus.gen.search.domain.Projection;
import octopus.gen.search.product.Product;
import octopus.gen.search.product.Step;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;

/**
 * What holds, after one way of a step, of the values that it computes. Their operands may be gone
 * then, so the projection cannot say it: it is guessed, and shown before they go.
 */
final class ComputedValues {
  /** How many steps one side may be behind. Calls of sub-parsers and casts add a few. */
  private static final int LAG = 4;

  private final Product product;
  private final Terms terms;
  private final Candidates candidates;
  private final Premises premises;
  private final Map<Variable, Term> changed;
  private final Successors.Possible way;
  private final UnaryOperator<List<Term>> holding;

  /**
   * The guesses for one way.
   *
   * @param changed the new values of the variables that change, over the old free bits
   * @param holding picks the formulas that hold after the way
   */
  ComputedValues(
      Product product,
      Candidates candidates,
      Premises premises,
      Map<Variable, Term> changed,
      Successors.Possible way,
      UnaryOperator<List<Term>> holding) {
    this.product = product;
    this.terms = product.problem().terms();
    this.candidates = candidates;
    this.premises = premises;
    this.changed = changed;
    this.way = way;
    this.holding = holding;
  }

  /**
   * What can be shown of values whose operands are gone: that the two sides' are equal, and the
   * conjuncts of the claim about them, as they stand or once the other side has caught up.
   */
  List<Term> related(Set<Variable> computed, Predicate<Variable> matters) {
    List<Term> facts = new ArrayList<>(holding.apply(Candidates.equalities(terms, computed)));
    Set<Term> tried = new HashSet<>();
    for (Variable variable : computed) {
      for (Term claim : candidates.claimsAbout(variable)) {
        if (tried.add(claim) && !addIfShown(facts, claim, matters)) {
          addIfShown(facts, caughtUp(claim, variable.role(), way.target(), LAG), matters);
        }
      }
    }
    return facts;
  }

  /**
   * The computed values that an equation which is lost fixes. If one side finds a length to be zero
   * in 32 bits, the other side's copy in 16 bits is zero too.
   */
  List<Term> fixed(Projection projection, List<Term> facts) {
    List<Term> guesses = new ArrayList<>();
    for (Term fact : projection.computed().isEmpty() ? List.<Term>of() : facts) {
      if (guesses.isEmpty()
          && fact.is(Operator.EQUAL)
          && !premises.sums().isDear(fact)
          && fact.operand(1) instanceof Constant
          && !projection.keeps(fact)) {
        Valuation example = premises.example(way.condition()).orElse(new Valuation(Map.of()));
        for (Variable variable : projection.computed()) {
          Term value = changed.getOrDefault(variable, premises.reduce(variable));
          if (!variable.role().isBuffer()) {
            guesses.add(terms.equal(variable, terms.constant(variable.width(), example.of(value))));
          }
        }
      }
    }
    return holding.apply(guesses);
  }

  /**
   * Guesses that two totals stay as far apart as they were. The projection misses that where a
   * branch has fixed some bits of the word that both add, for the new values are then cut up.
   */
  List<Term> oldDistances(Set<Variable> computed, Predicate<Variable> unchanged) {
    List<Term> guesses = new ArrayList<>();
    for (Variable one : computed.size() > Join.FEW_COMPUTED ? Set.<Variable>of() : computed) {
      for (Variable other :
          premises.sums().isDear(premises.reduce(one)) ? computed : Set.<Variable>of()) {
        if (other.role() != one.role() && other.width() == one.width()) {
          premises
              .distance(
                  one, other, (unused, amount) -> Successors.allPass(terms, amount, unchanged))
              .ifPresent(guesses::add);
        }
      }
    }
    return guesses;
  }

  private boolean addIfShown(List<Term> facts, Term guess, Predicate<Variable> matters) {
    return !guess.isFalse()
        && Successors.allPass(terms, guess, it -> it.role().isBuffer() || matters.test(it))
        && facts.addAll(holding.apply(List.of(guess)));
  }

  /**
   * The weakest precondition of a formula over the next assignment to its variables by the side
   * that is not {@code ahead}; false unless that comes within some steps and without a branch.
   */
  private Term caughtUp(Term formula, Role ahead, Template from, int steps) {
    if (steps == 0 || from.isFinal()) {
      return terms.bool(false);
    }
    Step next = product.step(from);
    Map<Variable, Term> updates = new HashMap<>(next.updates());
    updates.keySet().removeIf(it -> it.role() == ahead);
    if (!Collections.disjoint(terms.variables(formula), updates.keySet())) {
      return new Substitution(terms, updates).apply(formula);
    }
    if (next.left().ways().size() > 1 || next.right().ways().size() > 1) {
      return terms.bool(false);
    }
    Template to =
        next.successor(next.left().ways().get(0).target(), next.right().ways().get(0).target());
    return product.before(next, to).apply(caughtUp(formula, ahead, to, steps - 1));
  }

  /** Gives one spelling to a value that the two sides compute in different ways in this step. */
  void unify(Map<Variable, Term> values) {
    List<Variable> computed = new ArrayList<>();
    for (Map.Entry<Variable, Term> value : values.entrySet()) {
      if (changed.containsKey(value.getKey()) && Join.isComputed(value.getValue())) {
        computed.add(value.getKey());
      }
    }
    if (computed.size() > Join.FEW_COMPUTED) {
      return;
    }
    for (Term equality : holding.apply(Candidates.equalities(terms, computed))) {
      Term value = Objects.requireNonNull(values.get((Variable) equality.operand(0)));
      values.put((Variable) equality.operand(1), value);
    }
  }
}
