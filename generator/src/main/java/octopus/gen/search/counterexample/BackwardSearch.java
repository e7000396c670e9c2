package octopus.gen.search.counterexample;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import octopus.gen.search.domain.Premises;
import octopus.gen.search.product.Product;
import octopus.gen.search.product.Step;
import octopus.gen.search.proof.Alarm;
import octopus.gen.search.proof.Lemmas;
import octopus.gen.search.proof.Node;
import octopus.gen.search.solver.Components;
import octopus.gen.search.solver.Equations;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Follows an alarm backwards by weakest preconditions (Dijkstra, 1975), short packets first, along
 * the edges where what is known allows it. That reaches the start, or shows what the formulas
 * should have kept.
 */
final class BackwardSearch {
  /**
   * From {@code node}, the claim fails {@code bits} later if {@code condition} holds. Its {@code
   * FRESH} variables are bits that are read or chosen on the way.
   *
   * @param applies whether that way depends on an unknown function; such goals come last
   * @param next the first edge on that way and the rest of it; null at the alarm
   */
  private record Goal(
      Node node,
      Term condition,
      boolean applies,
      int bits,
      int steps,
      int number,
      @Nullable Link next)
      implements Comparable<Goal> {
    /** The distance counts double, so that the search heads for the start among equals. */
    long cost() {
      return bits + 2L * node.distance;
    }

    @Override
    public int compareTo(Goal other) {
      int order = Boolean.compare(applies, other.applies);
      order = order != 0 ? order : Long.compare(cost(), other.cost());
      order = order != 0 ? order : Integer.compare(node.depth, other.node.depth);
      return order != 0 ? order : Integer.compare(number, other.number);
    }
  }

  private record Link(Node.Edge edge, Goal rest) {}

  private final Product product;
  private final Terms terms;
  private final Solver solver;
  private final Alarm alarm;
  private final Queue<Goal> open = new PriorityQueue<>();
  private final List<Goal> goals = new ArrayList<>();
  private final Set<List<Integer>> seen = new HashSet<>();
  private final Map<Node, Premises> premises = new HashMap<>();
  private int followed;

  BackwardSearch(Product product, Solver solver, Alarm alarm) {
    this.product = product;
    this.terms = product.problem().terms();
    this.solver = solver;
    this.alarm = alarm;
    add(new Goal(alarm.node(), alarm.failure(), false, 0, 0, 0, null));
  }

  /** The edges of the next way from the start to the failure, unless {@code budget} runs out. */
  Optional<List<Node.Edge>> nextPath(int budget) {
    while (followed < budget && !open.isEmpty()) {
      Goal goal = open.remove();
      // A condition that keeps growing round a loop is ever dearer to follow.
      followed += 1 + goal.condition().conjuncts().size() / 4;
      for (Variable variable : terms.variables(goal.condition())) {
        followed += isFuture(variable) ? 2 : 0;
      }
      if (goal.node().isRoot()) {
        List<Node.Edge> path = new ArrayList<>();
        for (Link link = goal.next(); link != null; link = link.rest().next()) {
          path.add(link.edge());
        }
        return Optional.of(path);
      }
      Node.Edge only = goal.next() == null ? alarm.edge() : null;
      for (Node.Edge edge : only == null ? goal.node().incoming() : List.of(only)) {
        stepBack(goal, edge);
      }
    }
    return Optional.empty();
  }

  /** How much of the budget has been used. */
  int followed() {
    return followed;
  }

  /** Whether every goal came to nothing. */
  boolean isExhausted() {
    return open.isEmpty();
  }

  /** Guesses, for the first {@code count} goals, that their conditions never hold. */
  void teach(Lemmas lemmas, int count) {
    for (Goal goal : goals.subList(0, Math.min(count, goals.size()))) {
      List<Term> present = new ArrayList<>(goal.condition().conjuncts());
      present.removeIf(
          conjunct -> terms.variables(conjunct).stream().anyMatch(BackwardSearch::isFuture));
      lemmas.add(goal.node().template, terms.not(terms.and(present)));
    }
  }

  private void stepBack(Goal goal, Node.Edge edge) {
    Node source = edge.source();
    Step step = product.step(source.template);
    Term after = terms.and(edge.guard(), goal.condition());
    Term before = product.before(step, goal.node().template).apply(after);
    Premises known =
        premises.computeIfAbsent(source, node -> new Premises(terms, solver, node.state));
    if (!known.allow(known.reduce(before))) {
      return;
    }
    Term condition = withoutFuture(source.state.exists().isEmpty() ? known.reduce(before) : before);
    Map<Variable, Term> renamed = new HashMap<>();
    for (Variable fresh : step.freshVariables()) {
      renamed.put(
          fresh, terms.variable(Role.FRESH, fresh.name() + " -" + goal.steps(), fresh.width()));
    }
    condition = new Substitution(terms, renamed).apply(condition);
    int bits = goal.bits() + step.leap();
    if (source.isRoot() || seen.add(List.of(source.number(), condition.id(), bits % 8))) {
      boolean applies = goal.applies() || !terms.functions(before).isEmpty();
      add(
          new Goal(
              source,
              condition,
              applies,
              bits,
              goal.steps() + 1,
              goals.size(),
              new Link(edge, goal)));
    }
  }

  /**
   * Removes from a satisfiable condition what the bits still to come can make true by themselves.
   */
  private Term withoutFuture(Term condition) {
    Term residue = new Equations(terms, condition, BackwardSearch::isFuture).residue();
    List<Term> kept = new ArrayList<>();
    for (List<Term> component : Components.of(terms, residue.conjuncts())) {
      if (!terms.variables(terms.and(component)).stream().allMatch(BackwardSearch::isFuture)) {
        kept.addAll(component);
      }
    }
    return terms.and(kept);
  }

  private static boolean isFuture(Variable variable) {
    return variable.role() == Role.FRESH;
  }

  private void add(Goal goal) {
    goals.add(goal);
    open.add(goal);
  }
}
