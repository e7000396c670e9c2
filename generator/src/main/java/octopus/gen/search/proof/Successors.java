package octopus.gen.search.proof;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import octopus.gen.search.affine.AffineAnalysis;
import octopus.gen.search.domain.AbstractState;
import octopus.gen.search.domain.Bindings;
import octopus.gen.search.domain.Candidates;
import octopus.gen.search.domain.Intervals;
import octopus.gen.search.domain.Join;
import octopus.gen.search.domain.Premises;
import octopus.gen.search.domain.Projection;
import octopus.gen.search.product.Product;
import octopus.gen.search.product.Step;
import octopus.gen.search.solver.Components;
import octopus.gen.search.solver.Equations;
import octopus.gen.search.sums.CutPoints;
import octopus.gen.search.sums.Leaves;
import octopus.gen.search.sums.Sums;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/** Takes one step from what is known at a template. */
final class Successors {
  /** The condition of a way with this many cases is dear to carry along, and to check. */
  private static final int MANY_CASES = 32;

  /** How many steps one side may be behind. Calls of sub-parsers and casts add a few. */
  private static final int LAG = 4;

  private final Product product;
  private final Terms terms;
  private final Template template;
  private final Step step;
  private final Premises premises;
  private final Precision precision;
  private final Candidates candidates;
  private final @Nullable AffineAnalysis affine;
  private final Substitution assigned;

  /** The new values of the variables that really change, over the old free bits. */
  private final Map<Variable, Term> changed = new HashMap<>();

  /** The analysis, if there is one, restores the relations among counters that the step loses. */
  Successors(
      Product product,
      Template template,
      Premises premises,
      Precision precision,
      Candidates candidates,
      @Nullable AffineAnalysis affine) {
    this.candidates = candidates;
    this.affine = affine;
    this.product = product;
    this.terms = product.problem().terms();
    this.template = template;
    this.step = product.step(template);
    this.premises = premises;
    this.precision = precision;
    this.assigned = new Substitution(terms, step.updates());
    for (Map.Entry<Variable, Term> update : step.updates().entrySet()) {
      Term value = premises.reduce(update.getValue());
      if (!value.equals(premises.reduce(update.getKey()))) {
        changed.put(update.getKey(), value);
      }
    }
  }

  /**
   * A pair of ways that can be taken together.
   *
   * @param guard its condition on the new stores
   * @param condition the same condition over the old free bits
   * @param alike whether each side has that very condition
   */
  record Possible(Template target, Term guard, Term condition, boolean alike) {}

  List<Possible> possible() {
    List<Term> leftConditions = conditions(step.left());
    List<Term> rightConditions = conditions(step.right());
    // The ways of a side exclude each other, so two with one condition go with no others.
    Set<Term> onTheLeft = new HashSet<>(leftConditions);
    Map<Term, List<Integer>> twins = new HashMap<>();
    List<Integer> others = new ArrayList<>();
    for (int i = 0; i < rightConditions.size(); i++) {
      if (onTheLeft.contains(rightConditions.get(i))) {
        twins.put(rightConditions.get(i), List.of(i));
      } else if (!rightConditions.get(i).isFalse()) {
        others.add(i);
      }
    }
    List<Possible> found = new ArrayList<>();
    for (int i = 0; i < leftConditions.size(); i++) {
      Step.Way left = step.left().ways().get(i);
      for (int partner : twins.getOrDefault(leftConditions.get(i), others)) {
        Term condition = terms.and(leftConditions.get(i), rightConditions.get(partner));
        if (premises.allow(condition)) {
          Step.Way right = step.right().ways().get(partner);
          Template target = step.successor(left.target(), right.target());
          boolean alike = twins.containsKey(leftConditions.get(i));
          found.add(new Possible(target, terms.and(left.guard(), right.guard()), condition, alike));
        }
      }
    }
    return found;
  }

  private List<Term> conditions(Step.Move move) {
    List<Term> conditions = new ArrayList<>(move.ways().size());
    for (Step.Way way : move.ways()) {
      conditions.add(premises.reduce(assigned.apply(way.guard())));
    }
    return conditions;
  }

  /**
   * What is known after the step, with those of the lemmas that hold there.
   *
   * @param matters the variables that are kept
   */
  AbstractState after(
      Possible way, Predicate<Variable> matters, Collection<Term> lemmas, boolean exact) {
    Template target = way.target();
    AbstractState old = premises.state();
    Equations taken = AbstractState.solve(terms, premises.withRelatedFacts(way.condition()));
    Predicate<Variable> unchanged =
        variable -> !changed.containsKey(variable) && matters.test(variable);
    NavigableMap<Variable, Term> changes = new TreeMap<>();
    Map<Variable, Term> values = newValues(target, taken, matters, unchanged, changes);
    unifyEqualValues(way, values);

    List<Term> kept = new ArrayList<>(old.facts().size());
    List<Term> moved = new ArrayList<>();
    if (precision.correlates() || !isLongAndIdle(way, values)) {
      moved.addAll(taken.apply(way.condition()).conjuncts());
    }
    if (!precision.correlates() && way.alike()) {
      moved.removeIf(premises.sums()::isDear);
    }
    for (Term fact : old.facts()) {
      if (!allPass(fact, unchanged)) {
        if (precision.relatesCounters() || !isAboutCounter(fact)) {
          moved.addAll(taken.apply(premises.reduce(fact)).conjuncts());
        }
      } else if (!(mentionsAny(fact, changes) || mentionsAny(fact, values))
          || !taken.apply(premises.reduce(fact)).isTrue()) {
        kept.add(fact);
      }
    }
    if (!precision.correlates() && premises.sums().hasSeenDear()) {
      cut(target, taken, values, kept, moved);
    }
    Projection projection = new Projection(terms, premises.sums(), unchanged, values, exact);
    for (Map.Entry<Variable, Term> value : values.entrySet()) {
      changes.put(value.getKey(), projection.restateValue(value.getValue()));
    }
    List<Variable> heldBound = projection.bound();
    List<Term> lost = affine == null || exact ? List.of() : lost(projection, moved, values);
    moved.replaceAll(fact -> premises.sums().normal(projection.weaken(fact)));
    moved.addAll(precision.relatesCounters() ? projection.ranges() : List.of());
    List<Term> added = exact ? connected(moved, heldBound) : moved;
    added.addAll(thoseThatHold(way, lemmas));
    added.addAll(aboutComputed(way, projection.computed(), matters));
    added.addAll(thoseThatHold(way, oldDistances(projection.computed(), unchanged)));
    AbstractState known =
        withItsBound(
            new AbstractState(old.bindings().with(changes), kept, projection.bound())
                .and(terms, added));
    known = Intervals.merged(terms, known, moved);
    if (affine == null || lost.isEmpty()) {
      return known;
    }
    AffineAnalysis.Image image =
        new AffineAnalysis.Image(premises, way.condition(), product.before(step, target)::apply);
    return known.and(terms, affine.after(template, image, target, premises.of(known), lost));
  }

  /**
   * What can be shown of values whose operands are gone: that the two sides' are equal, and the
   * conjuncts of the claim about them, as they stand or once the other side has caught up.
   */
  private List<Term> aboutComputed(
      Possible way, Set<Variable> computed, Predicate<Variable> matters) {
    List<Term> facts = new ArrayList<>(thoseThatHold(way, Candidates.equalities(terms, computed)));
    Set<Term> tried = new HashSet<>();
    for (Variable variable : computed) {
      for (Term claim : candidates.claimsAbout(variable)) {
        if (tried.add(claim) && !addIfShown(facts, way, claim, matters)) {
          addIfShown(facts, way, caughtUp(claim, variable.role(), way.target(), LAG), matters);
        }
      }
    }
    return facts;
  }

  /**
   * Guesses that two totals stay as far apart as they were. The projection misses that where a
   * branch has fixed some bits of the word that both add, for the new values are then cut up.
   */
  private List<Term> oldDistances(Set<Variable> computed, Predicate<Variable> unchanged) {
    List<Term> guesses = new ArrayList<>();
    for (Variable one : computed.size() > Join.FEW_COMPUTED ? Set.<Variable>of() : computed) {
      for (Variable other :
          premises.sums().isDear(premises.reduce(one)) ? computed : Set.<Variable>of()) {
        if (other.role() != one.role() && other.width() == one.width()) {
          premises
              .distance(one, other, (unused, amount) -> allPass(amount, unchanged))
              .ifPresent(guesses::add);
        }
      }
    }
    return guesses;
  }

  private boolean addIfShown(
      List<Term> facts, Possible way, Term guess, Predicate<Variable> matters) {
    return !guess.isFalse()
        && allPass(guess, it -> it.role().isBuffer() || matters.test(it))
        && facts.addAll(thoseThatHold(way, List.of(guess)));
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
    if (mentionsAny(formula, updates)) {
      return new Substitution(terms, updates).apply(formula);
    }
    if (next.left().ways().size() > 1 || next.right().ways().size() > 1) {
      return terms.bool(false);
    }
    Template to =
        next.successor(next.left().ways().get(0).target(), next.right().ways().get(0).target());
    return product.before(next, to).apply(caughtUp(formula, ahead, to, steps - 1));
  }

  /** The equations that a projection weakens, and the variables whose common operand is gone. */
  private List<Term> lost(Projection projection, List<Term> facts, Map<Variable, Term> values) {
    List<Term> lost = new ArrayList<>(facts);
    lost.removeIf(fact -> projection.keeps(fact) || !Equations.mayBeSolved(fact));
    Set<Variable> operands = new HashSet<>();
    for (Variable variable : projection.computed()) {
      Term value = Objects.requireNonNull(values.get(variable));
      for (Variable operand : terms.variables(value)) {
        if (!operands.add(operand) && !projection.keeps(operand)) {
          lost.add(variable);
        }
      }
    }
    return lost;
  }

  /** Gives one spelling to a value that the two sides compute in different ways in this step. */
  private void unifyEqualValues(Possible way, Map<Variable, Term> values) {
    List<Variable> computed = new ArrayList<>();
    for (Map.Entry<Variable, Term> value : values.entrySet()) {
      if (changed.containsKey(value.getKey()) && Join.isComputed(value.getValue())) {
        computed.add(value.getKey());
      }
    }
    if (computed.size() > Join.FEW_COMPUTED) {
      return;
    }
    for (Term equality : thoseThatHold(way, Candidates.equalities(terms, computed))) {
      Term value = Objects.requireNonNull(values.get((Variable) equality.operand(0)));
      values.put((Variable) equality.operand(1), value);
    }
  }

  /** Puts {@link CutPoints} into the new values and the facts. A fact that is cut is moved. */
  private void cut(
      Template target,
      Equations taken,
      Map<Variable, Term> values,
      List<Term> kept,
      List<Term> moved) {
    Sums sums = premises.sums();
    CutPoints common = new CutPoints(terms, sums);
    common.atCommonValues(values);
    values.replaceAll((variable, value) -> common.apply(value));
    if (candidates.totals().isEmpty()) {
      return;
    }
    Map<Variable, Term> all = new TreeMap<>(premises.state().bindings());
    all.keySet().removeIf(product.mattersAt(target).negate());
    all.putAll(values);
    Predicate<Variable> isRead = product.isReadAt(target);
    List<Term> used = new ArrayList<>(moved);
    kept.forEach(fact -> used.add(taken.apply(premises.reduce(fact))));
    all.forEach((variable, value) -> used.add(isRead.test(variable) ? value : variable));
    used.removeIf(it -> !sums.isDear(it));
    keepFoldedTotals(target, taken, used, all, values);
    all.values().stream().filter(sums::isDear).forEach(used::add);
    Set<Term> awaited = new HashSet<>();
    for (Variable variable :
        terms.variables(
            terms.and(
                used.stream()
                    .map(it -> terms.equal(it, terms.constant(it.width(), 0)))
                    .toList()))) {
      if (isRead.test(variable) && !changed.containsKey(variable)) {
        awaited.add(variable);
      }
    }
    all.forEach(
        (variable, value) -> {
          if ((variable.role().isBuffer() || isRead.test(variable)) && !sums.isDear(value)) {
            awaited.addAll(Leaves.of(value));
          }
        });
    common.atCommonWords(used, awaited);
    if (common.bounds().isEmpty()) {
      return;
    }
    all.forEach(
        (variable, value) -> {
          if (!common.apply(value).equals(value)) {
            values.put(variable, common.apply(value));
          }
        });
    for (Term fact : List.copyOf(kept)) {
      Term reduced = taken.apply(premises.reduce(fact));
      if (!common.apply(reduced).equals(reduced)) {
        kept.remove(fact);
        moved.add(reduced);
      }
    }
    moved.replaceAll(common::apply);
    moved.addAll(common.bounds());
  }

  /**
   * A total that no state reads again is kept while its folded sum is used, to hold a cut point.
   */
  private void keepFoldedTotals(
      Template target,
      Equations taken,
      List<Term> used,
      Map<Variable, Term> all,
      Map<Variable, Term> values) {
    Set<Term> parts = Reachable.from(used, Term::operands);
    for (Variable total : candidates.totals()) {
      Term value = taken.apply(premises.reduce(total));
      if (!product.mattersAt(target).test(total)
          && !step.assigns(total)
          && parts.contains(value)
          && !(value instanceof Constant)
          && !all.containsValue(value)) {
        values.put(total, value);
        all.put(total, value);
      }
    }
  }

  /** Whether a way lists many cases, of keys that no later branch looks at. */
  private boolean isLongAndIdle(Possible way, Map<Variable, Term> values) {
    int cases = 0;
    for (Term conjunct : way.condition().conjuncts()) {
      cases += conjunct.is(Operator.NOT) ? conjunct.operand(0).conjuncts().size() : 1;
    }
    if (cases < MANY_CASES) {
      return false;
    }
    Predicate<Variable> decides = product.decidesAt(way.target());
    Map<Variable, Term> all = new HashMap<>(premises.state().bindings());
    terms.variables(way.condition()).forEach(key -> all.put(key, key));
    all.putAll(values);
    Set<Term> keys = Leaves.of(way.condition());
    for (Map.Entry<Variable, Term> value : all.entrySet()) {
      if ((value.getKey().role().isBuffer() || decides.test(value.getKey()))
          && Leaves.overlap(value.getValue(), keys)) {
        return false;
      }
    }
    return true;
  }

  /**
   * What a counter was before this step is seldom needed, and is dear to carry and to check, unless
   * it comes to an interval.
   */
  private boolean isAboutCounter(Term fact) {
    List<Variable> free = terms.variables(premises.reduce(fact));
    for (Map.Entry<Variable, Term> change : changed.entrySet()) {
      Term value = change.getValue();
      if ((value.is(Operator.BVADD) || value.is(Operator.BVSUB))
          && free.contains(premises.reduce(change.getKey()))) {
        return Intervals.keyOf(premises.reduce(fact)) == null
            || !(value.operand(1) instanceof Constant);
      }
    }
    return false;
  }

  /** The values that must be restated. The variables that no longer matter are freed in passing. */
  private Map<Variable, Term> newValues(
      Template target,
      Equations taken,
      Predicate<Variable> matters,
      Predicate<Variable> unchanged,
      Map<Variable, Term> freed) {
    Map<Variable, Term> values = new TreeMap<>();
    for (Map.Entry<Variable, Term> solution : taken.solutions().entrySet()) {
      if (unchanged.test(solution.getKey())) {
        values.put(solution.getKey(), taken.apply(premises.reduce(solution.getKey())));
      }
    }
    Bindings bindings = premises.state().bindings();
    for (int i = 0; i < bindings.size(); i++) {
      Variable variable = bindings.variable(i);
      Term value = taken.apply(bindings.value(i));
      if (!unchanged.test(variable)) {
        freed.put(variable, variable);
      } else if (!value.equals(bindings.value(i)) || !allPass(value, unchanged)) {
        values.put(variable, value);
      }
    }
    for (Map.Entry<Variable, Term> change : changed.entrySet()) {
      if (matters.test(change.getKey())) {
        values.put(change.getKey(), taken.apply(change.getValue()));
      }
    }
    for (Map.Entry<Variable, Term> buffer : product.buffers(step, target).entrySet()) {
      values.put(buffer.getKey(), taken.apply(premises.reduce(buffer.getValue())));
    }
    return values;
  }

  /** Tested before anything is forgotten, since that is often what they make up for. */
  List<Term> thoseThatHold(Possible way, Collection<Term> lemmas) {
    if (lemmas.isEmpty()) {
      return List.of();
    }
    Substitution before = product.before(step, way.target());
    List<Term> holding = new ArrayList<>();
    for (Term lemma : lemmas) {
      Term broken = terms.not(premises.reduce(before.apply(lemma)));
      if (!premises.allow(terms.and(way.condition(), broken))) {
        holding.add(lemma);
      }
    }
    return holding;
  }

  /** Leaves out the facts that are only about bits that are gone. */
  private List<Term> connected(List<Term> facts, List<Variable> heldBound) {
    List<Term> result = new ArrayList<>();
    for (List<Term> component : Components.of(terms, facts)) {
      if (!allPass(
          terms.and(component), it -> it.role() == Role.BOUND && !heldBound.contains(it))) {
        result.addAll(component);
      }
    }
    return result;
  }

  /** Lists as existential only the variables that are still mentioned. */
  private AbstractState withItsBound(AbstractState state) {
    if (state.exists().isEmpty()) {
      return state;
    }
    List<Variable> exists = new ArrayList<>(state.exists());
    exists.retainAll(terms.variables(terms.and(state.conjuncts(terms))));
    return new AbstractState(state.bindings(), state.facts(), exists);
  }

  private boolean allPass(Term term, Predicate<Variable> test) {
    for (Variable variable : terms.variables(term)) {
      if (!test.test(variable)) {
        return false;
      }
    }
    return true;
  }

  private boolean mentionsAny(Term term, Map<Variable, Term> variables) {
    for (Variable variable : terms.variables(term)) {
      if (variables.containsKey(variable)) {
        return true;
      }
    }
    return false;
  }
}
