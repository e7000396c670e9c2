package octopus.gen.search.counterexample;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import octopus.gen.search.domain.AbstractState;
import octopus.gen.search.domain.Premises;
import octopus.gen.search.product.Product;
import octopus.gen.search.proof.Alarm;
import octopus.gen.search.proof.Node;
import octopus.gen.search.proof.Precision;
import octopus.gen.search.proof.Successors;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a witness forwards along single paths, preferring short packets and templates that it
 * has seldom seen. An {@link Exploration} finishes a loop before it looks at the exits, and once
 * the two sides have fallen out of step, that loop can be vast. A probe proves nothing.
 */
final class ForwardSearch {
  /** The end of a path. Its node has that one way in. */
  private record Tip(Node node, long cost) implements Comparable<Tip> {
    @Override
    public int compareTo(Tip other) {
      int order = Long.compare(cost, other.cost);
      return order != 0 ? order : Integer.compare(node.number(), other.node.number());
    }
  }

  private final Product product;
  private final Terms terms;
  private final Solver solver;
  private final Queue<Tip> tips = new PriorityQueue<>();

  /** For each template, the formulas with which it has been reached. */
  private final Map<Template, Set<Term>> reached = new HashMap<>();

  private int nodes;

  ForwardSearch(Product product, Solver solver) {
    this.product = product;
    this.terms = product.problem().terms();
    this.solver = solver;
    AbstractState assumed = AbstractState.TOP.and(terms, List.of(product.assumed()));
    Node root = new Node(nodes++, Template.INITIAL, assumed);
    root.distance = 0;
    tips.add(new Tip(root, 0));
  }

  boolean isExhausted() {
    return tips.isEmpty();
  }

  /**
   * Takes one more path further, unless it has {@code horizon} bits already, and gives a witness if
   * the claim can fail at its end.
   */
  @Nullable Witness advance(int horizon) {
    Node node = tips.remove().node();
    if (node.distance >= horizon) {
      return null;
    }
    Premises premises = new Premises(terms, solver, node.state);
    Term required = product.required(node.template);
    if (!node.template.isFinal() && !required.isFalse()) {
      Successors successors =
          new Successors(product, node.template, premises, Precision.CORRELATED);
      for (Successors.Possible way : successors.possible()) {
        if (!way.target().isFinal() || !product.required(way.target()).isTrue()) {
          add(node, way, successors.after(way, product.mattersAt(way.target()), List.of(), false));
        }
      }
    }
    for (Term conjunct : required.conjuncts()) {
      if (!premises.imply(conjunct)) {
        Alarm alarm = new Alarm(node, null, terms.not(conjunct));
        Witness witness = PathFormula.of(product, solver, alarm.firstPath(), alarm).orElse(null);
        if (witness != null) {
          return witness;
        }
      }
    }
    return null;
  }

  private void add(Node source, Successors.Possible way, AbstractState known) {
    Set<Term> formulas = reached.computeIfAbsent(way.target(), unused -> new HashSet<>());
    // Each way into a final template may be a difference of its own.
    boolean ends = way.target().isFinal();
    if (ends || formulas.add(terms.and(known.conjuncts(terms)))) {
      Node node = new Node(nodes++, way.target(), known);
      node.edgeFrom(source, way.guard());
      node.distance = source.distance + product.leap(source.template);
      tips.add(new Tip(node, (long) node.distance * formulas.size()));
    }
  }
}
