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
import octopus.gen.search.domain.Premises;
import octopus.gen.search.domain.Projection;
import octopus.gen.search.product.Product;
import octopus.gen.search.product.Step;
import octopus.gen.search.solver.Components;
import octopus.gen.search.solver.Equations;
import octopus.gen.search.sums.Leaves;
import octopus.gen.trusted.model.automaton.Template;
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
        boolean alike = twins.containsKey(leftConditions.get(i));
        // A way that both sides take alike does no harm if it is kept and cannot be taken.
        boolean lenient = alike && !precision.correlates();
        if (lenient ? premises.mayAllow(condition) : premises.allow(condition)) {
          Step.Way right = step.right().ways().get(partner);
          Template target = step.successor(left.target(), right.target());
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
    ComputedValues computed =
        new ComputedValues(
            product, candidates, premises, changed, way, guesses -> thoseThatHold(way, guesses));
    computed.unify(values);

    List<Term> kept = new ArrayList<>(old.facts().size());
    List<Term> moved = new ArrayList<>();
    if (precision.correlates() || !isLongAndIdle(way, values)) {
      moved.addAll(taken.apply(way.condition()).conjuncts());
    }
    if (!precision.correlates() && way.alike()) {
      moved.removeIf(premises.sums()::isDear);
    }
    for (Term fact : old.facts()) {
      if (!allPass(terms, fact, unchanged)) {
        if (precision.relatesCounters() || !isAboutCounter(fact)) {
          moved.addAll(taken.apply(premises.reduce(fact)).conjuncts());
        }
      } else if (!(mentionsAny(fact, changes) || mentionsAny(fact, values))
          || !taken.apply(premises.reduce(fact)).isTrue()) {
        kept.add(fact);
      }
    }
    if (!precision.correlates() && premises.sums().hasSeenDear()) {
      new Checksums(product, candidates, premises, step, target, taken).cut(values, kept, moved);
    }
    Projection projection = new Projection(terms, premises.sums(), unchanged, values, exact);
    for (Map.Entry<Variable, Term> value : values.entrySet()) {
      changes.put(value.getKey(), projection.restateValue(value.getValue()));
    }
    List<Variable> heldBound = projection.bound();
    List<Term> lost = affine == null || exact ? List.of() : lost(projection, moved, values);
    List<Term> fixed = computed.fixed(projection, moved);
    projection.solve(moved);
    moved.replaceAll(fact -> premises.sums().normal(projection.weaken(fact)));
    moved.addAll(precision.relatesCounters() ? projection.ranges() : List.of());
    List<Term> added = exact ? connected(moved, heldBound) : moved;
    added.addAll(fixed);
    added.addAll(thoseThatHold(way, lemmas));
    added.addAll(computed.related(projection.computed(), matters));
    added.addAll(thoseThatHold(way, computed.oldDistances(projection.computed(), unchanged)));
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
      } else if (!value.equals(bindings.value(i)) || !allPass(terms, value, unchanged)) {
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
          terms, terms.and(component), it -> it.role() == Role.BOUND && !heldBound.contains(it))) {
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

  static boolean allPass(Terms terms, Term term, Predicate<Variable> test) {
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
