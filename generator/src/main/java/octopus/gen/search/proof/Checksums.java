package octopus.gen.search.proof;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import octopus.gen.search.domain.Candidates;
import octopus.gen.search.domain.Premises;
import octopus.gen.search.product.Product;
import octopus.gen.search.product.Step;
import octopus.gen.search.solver.Equations;
import octopus.gen.search.sums.CutPoints;
import octopus.gen.search.sums.Leaves;
import octopus.gen.search.sums.Sums;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/** Puts {@link CutPoints} into what is known of checksums after one way of a step. */
final class Checksums {
  private final Terms terms;
  private final Premises premises;
  private final Sums sums;
  private final Step step;
  private final Set<Variable> totals;
  private final Predicate<Variable> matters;
  private final Product product;
  private final Template target;

  /** Gives a term over the old variables as one over the bits that are free on the way. */
  private final UnaryOperator<Term> reduce;

  Checksums(
      Product product,
      Candidates candidates,
      Premises premises,
      Step step,
      Template target,
      Equations taken) {
    this.product = product;
    this.terms = product.problem().terms();
    this.premises = premises;
    this.sums = premises.sums();
    this.step = step;
    this.target = target;
    this.totals = candidates.totals();
    this.matters = product.mattersAt(target);
    this.reduce = term -> taken.apply(premises.reduce(term));
  }

  /**
   * Changes its arguments in place.
   *
   * @param values the new values of the variables that are restated; it gains those that are cut
   * @param kept the facts that pass the step as they are; one that is cut goes to {@code moved}
   */
  void cut(Map<Variable, Term> values, List<Term> kept, List<Term> moved) {
    CutPoints cuts = new CutPoints(terms, sums);
    cuts.atCommonValues(values);
    values.replaceAll((variable, value) -> cuts.apply(value));
    if (totals.isEmpty()) {
      return;
    }
    Map<Variable, Term> all = new TreeMap<>(premises.state().bindings());
    all.keySet().removeIf(matters.negate());
    all.putAll(values);
    Predicate<Variable> isRead = product.isReadAt(target);
    List<Term> dear = new ArrayList<>(moved);
    kept.forEach(fact -> dear.add(reduce.apply(fact)));
    all.forEach((variable, value) -> dear.add(isRead.test(variable) ? value : variable));
    dear.removeIf(it -> !sums.isDear(it));
    keepFoldedTotals(dear, all, values);
    all.values().stream().filter(sums::isDear).forEach(dear::add);
    cuts.atCommonWords(dear, awaited(dear, all, isRead));
    if (cuts.bounds().isEmpty()) {
      return;
    }
    all.forEach(
        (variable, value) -> {
          if (!cuts.apply(value).equals(value)) {
            values.put(variable, cuts.apply(value));
          }
        });
    for (Term fact : List.copyOf(kept)) {
      Term reduced = reduce.apply(fact);
      if (!cuts.apply(reduced).equals(reduced)) {
        kept.remove(fact);
        moved.add(reduced);
      }
    }
    moved.replaceAll(cuts::apply);
    moved.addAll(cuts.bounds());
  }

  /**
   * A total that no state reads again is kept while its folded sum is used, to hold a cut point.
   */
  private void keepFoldedTotals(
      List<Term> used, Map<Variable, Term> all, Map<Variable, Term> values) {
    Set<Term> parts = Reachable.from(used, Term::operands);
    for (Variable total : totals) {
      Term value = reduce.apply(total);
      if (!matters.test(total)
          && !step.assigns(total)
          && parts.contains(value)
          && !(value instanceof Constant)
          && !all.containsValue(value)) {
        values.put(total, value);
        all.put(total, value);
      }
    }
  }

  /** The bits that a later state can read, and so may add to a total. */
  private Set<Term> awaited(List<Term> dear, Map<Variable, Term> all, Predicate<Variable> isRead) {
    Set<Term> awaited = new HashSet<>();
    for (Term term : dear) {
      terms.variables(term).stream()
          .filter(it -> isRead.test(it) && !all.containsKey(it))
          .forEach(awaited::add);
    }
    all.forEach(
        (variable, value) -> {
          if ((variable.role().isBuffer() || isRead.test(variable)) && !sums.isDear(value)) {
            awaited.addAll(Leaves.of(value));
          }
        });
    return awaited;
  }
}
