package octopus.gen.search.counterexample;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import octopus.gen.search.domain.MinimalModel;
import octopus.gen.search.product.Product;
import octopus.gen.search.product.Step;
import octopus.gen.search.proof.Alarm;
import octopus.gen.search.proof.Node;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.solver.Solver;

/** Executes one path of the product exactly, and turns a model of it into a counterexample. */
final class PathFormula {
  private final Product product;
  private final Problem problem;
  private final Terms terms;

  /** Each variable's value, over the inputs, the initial stores and the bits read or chosen. */
  private final Map<Variable, Term> values = new HashMap<>();

  private final List<Term> conditions = new ArrayList<>();
  private final List<Variable> leaps = new ArrayList<>();
  private final List<List<Variable>> leftChoices = new ArrayList<>();
  private final List<List<Variable>> rightChoices = new ArrayList<>();
  private final Map<Variable, State.Choice> choices = new HashMap<>();
  private int steps;

  private PathFormula(Product product) {
    this.product = product;
    this.problem = product.problem();
    this.terms = problem.terms();
  }

  /** The counterexample that takes a path to an alarm, if the path can be taken. */
  static Optional<Witness> of(Product product, Solver solver, List<Node.Edge> path, Alarm alarm) {
    PathFormula replay = new PathFormula(product);
    for (Node.Edge edge : path) {
      replay.take(edge);
    }
    replay.require(alarm.failure());
    Terms terms = replay.terms;
    Term condition = terms.and(replay.conditions);
    Term assumed = terms.and(condition, product.assumed());
    return solver
        .model(assumed)
        .map(
            model ->
                replay.witness(
                    MinimalModel.of(terms, assumed, model), condition, alarm.node().template));
  }

  private void take(Node.Edge edge) {
    Step step = product.step(edge.source().template);
    for (Variable fresh : step.freshVariables()) {
      values.put(fresh, numbered(fresh));
    }
    if (step.bits() != null) {
      leaps.add(numbered(step.bits()));
    }
    noteChoices(step.left(), leftChoices);
    noteChoices(step.right(), rightChoices);
    Substitution before = new Substitution(terms, values);
    Map<Variable, Term> written = product.buffers(step, edge.target().template);
    written.putAll(step.updates());
    written.replaceAll((variable, value) -> before.apply(value));
    values.putAll(written);
    require(edge.guard());
    steps++;
  }

  private Variable numbered(Variable fresh) {
    return terms.variable(Role.FRESH, fresh.name() + " +" + steps, fresh.width());
  }

  private void noteChoices(Step.Move move, List<List<Variable>> firings) {
    State state = move.state();
    if (state != null) {
      List<Variable> chosen = new ArrayList<>();
      for (int i = 0; i < move.choices().size(); i++) {
        chosen.add(numbered(move.choices().get(i)));
        choices.put(chosen.get(i), state.choices().get(i));
      }
      firings.add(chosen);
    }
  }

  private void require(Term formula) {
    conditions.add(new Substitution(terms, values).apply(formula));
  }

  private Witness witness(Map<Variable, BigInteger> model, Term condition, Template end) {
    Packet packet = packet(model, end);
    Map<Variable, BigInteger> initial = new TreeMap<>(model);
    initial.keySet().removeIf(variable -> variable.role() == Role.FRESH);
    Run left = Run.of(terms, problem.left(), packet, initial, chosen(leftChoices, model));
    Run right = Run.of(terms, problem.right(), packet, initial, chosen(rightChoices, model));
    confirm(left, right);
    Set<Variable> dependsOn = new TreeSet<>();
    State.Choice extern = null;
    for (Variable variable : terms.variables(condition)) {
      State.Choice choice = choices.get(variable);
      if (choice != null) {
        dependsOn.add(choice.variable());
        extern = choice.extern() ? choice : extern;
      } else if (variable.role() != Role.FRESH) {
        dependsOn.add(variable);
      }
    }
    return new Witness(
        new Evidence.Counterexample(packet, initial, left, right, List.copyOf(dependsOn)),
        extern,
        dependsOn.stream().anyMatch(variable -> variable.role() != Role.INPUT));
  }

  /** The bits that were read, padded to whole bytes unless that would let a side go on. */
  private Packet packet(Map<Variable, BigInteger> model, Template end) {
    BitSet bits = new BitSet();
    int length = 0;
    for (Variable leap : leaps) {
      length += leap.width();
      BigInteger value = model.getOrDefault(leap, BigInteger.ZERO);
      for (int i = 0; i < value.bitLength(); i++) {
        bits.set(length - 1 - i, value.testBit(i));
      }
    }
    int padding = -length & 7;
    return Packet.of(
        bits, end.isFinal() || padding < product.leap(end) ? length + padding : length);
  }

  private List<Map<Variable, BigInteger>> chosen(
      List<List<Variable>> firings, Map<Variable, BigInteger> model) {
    List<Map<Variable, BigInteger>> result = new ArrayList<>();
    for (List<Variable> firing : firings) {
      Map<Variable, BigInteger> chosen = new HashMap<>();
      for (Variable variable : firing) {
        BigInteger value = model.get(variable);
        if (value != null) {
          chosen.put(Objects.requireNonNull(choices.get(variable)).variable(), value);
        }
      }
      result.add(chosen);
    }
    return result;
  }

  private void confirm(Run left, Run right) {
    if (problem.holdsOf(left, right)) {
      throw new IllegalStateException("a counterexample did not replay");
    }
  }
}
