package octopus.gen.search.counterexample;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.search.execution.Candidate;
import octopus.gen.search.product.Product;
import octopus.gen.search.product.Step;
import octopus.gen.search.proof.Alarm;
import octopus.gen.search.proof.Node;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/** Executes one path of the product exactly. */
final class PathFormula {
  private final Product product;
  private final Terms terms;

  /** Each variable's value, over the inputs, the initial stores and the bits read or chosen. */
  private final Map<Variable, Term> values = new HashMap<>();

  private final List<Term> guards = new ArrayList<>();
  private final List<Candidate.Piece> pieces = new ArrayList<>();
  private final List<Candidate.Pick> picks = new ArrayList<>();
  private final int[] fired = new int[Side.values().length];
  private int length;
  private int steps;

  private PathFormula(Product product) {
    this.product = product;
    this.terms = product.problem().terms();
  }

  /** The candidate that takes a path to an alarm. It may be unsatisfiable. */
  static Candidate of(Product product, List<Node.Edge> path, Alarm alarm) {
    PathFormula formula = new PathFormula(product);
    for (Node.Edge edge : path) {
      formula.take(edge);
    }
    return new Candidate(
        formula.terms.and(formula.guards),
        formula.now(alarm.failure()),
        formula.pieces,
        List.of(formula.number(formula.length)),
        formula.picks);
  }

  private void take(Node.Edge edge) {
    Step step = product.step(edge.source().template);
    for (Variable fresh : step.freshVariables()) {
      values.put(fresh, numbered(fresh));
    }
    if (step.bits() != null) {
      pieces.add(new Candidate.Piece(number(length), numbered(step.bits())));
      length += step.leap();
    }
    for (Side side : Side.values()) {
      notePicks(side, step.move(side));
    }
    Substitution before = new Substitution(terms, values);
    Map<Variable, Term> written = product.buffers(step, edge.target().template);
    written.putAll(step.updates());
    written.replaceAll((variable, value) -> before.apply(value));
    values.putAll(written);
    guards.add(now(edge.guard()));
    steps++;
  }

  private void notePicks(Side side, Step.Move move) {
    State state = move.state();
    if (state != null) {
      Term firing = number(fired[side == Side.LEFT ? 0 : 1]++);
      for (int i = 0; i < move.choices().size(); i++) {
        picks.add(
            new Candidate.Pick(
                side, firing, state.choices().get(i).variable(), numbered(move.choices().get(i))));
      }
    }
  }

  private Variable numbered(Variable fresh) {
    return terms.variable(Role.FRESH, fresh.name() + " +" + steps, fresh.width());
  }

  private Term number(int value) {
    return terms.constant(Candidate.WIDTH, value);
  }

  private Term now(Term formula) {
    return new Substitution(terms, values).apply(formula);
  }
}
