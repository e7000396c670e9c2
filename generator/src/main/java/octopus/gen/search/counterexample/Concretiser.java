package octopus.gen.search.counterexample;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import octopus.gen.search.domain.MinimalModel;
import octopus.gen.search.execution.Candidate;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Turns candidates into witnesses: solves for a packet, replays it, and tests it against every
 * choice of the unknown functions.
 */
final class Concretiser {
  /**
   * How many choices of the functions a packet is fitted to. If a few do not settle it, thousands
   * would not.
   */
  private static final int SAMPLES = 4;

  /** How many earlier candidates that depend on functions are tried together with a new one. */
  private static final int COMPANIONS = 7;

  private final Problem problem;
  private final Terms terms;
  private final Solver solver;
  private final Independence independence;
  private final List<Candidate> dependent = new ArrayList<>();

  Concretiser(Problem problem, Solver solver, Independence independence) {
    this.problem = problem;
    this.terms = problem.terms();
    this.solver = solver;
    this.independence = independence;
  }

  /** The best witness that a candidate gives, if it gives any. */
  @Nullable Witness witness(Candidate candidate) {
    Term formula = formula(candidate);
    Map<Variable, BigInteger> model = model(formula);
    Witness first = model == null ? null : replay(List.of(candidate), model);
    if (model == null || first == null || first.reliance() == null) {
      return first;
    }
    Map<Variable, BigInteger> defined =
        model(terms.and(formula, new ThreeValued(terms).of(candidate.failure())));
    Witness second = defined == null ? null : replay(List.of(candidate), defined);
    if (second == null || second.reliance() != null) {
      dependent.add(0, candidate);
      second =
          fitted(
              dependent.subList(0, Math.min(dependent.size(), 1 + COMPANIONS)),
              model,
              first.reliance());
    }
    return second == null ? first : second;
  }

  /**
   * Looks for one packet that fails in one of several ways under every choice of the functions, by
   * fitting it to each choice that the last packet did not stand (counterexample-guided synthesis:
   * Solar-Lezama and others, 2006).
   */
  private @Nullable Witness fitted(
      List<Candidate> ways, Map<Variable, BigInteger> model, Reliance reliance) {
    Term any = terms.or(ways.stream().map(this::formula).toList());
    Set<Term> applications =
        Reachable.from(List.of(any), it -> it.is(Operator.APPLY) ? List.of() : it.operands());
    applications.removeIf(it -> !it.is(Operator.APPLY));
    List<Substitution> samples = new ArrayList<>(List.of(sample(applications, model)));
    while (samples.size() <= SAMPLES) {
      Map<Variable, BigInteger> escaping = new HashMap<>(model);
      escaping.keySet().removeIf(variable -> variable.role() == Role.FUNCTION);
      escaping.putAll(reliance.escape());
      samples.add(sample(applications, escaping));
      Map<Variable, BigInteger> next =
          model(terms.and(samples.stream().map(it -> it.apply(any)).toList()));
      if (next == null) {
        return null;
      }
      Valuation values = new Valuation(next);
      List<Candidate> taken = new ArrayList<>(ways);
      taken.removeIf(way -> samples.stream().noneMatch(it -> values.holds(it.apply(formula(way)))));
      Witness witness = replay(taken, next);
      if (witness == null || witness.reliance() == null) {
        return witness;
      }
      model = next;
      reliance = witness.reliance();
    }
    return null;
  }

  /** Puts for each application the value that it has in a model. */
  private Substitution sample(Set<Term> applications, Map<Variable, BigInteger> model) {
    Valuation values = new Valuation(model);
    Map<Term, Term> results = new HashMap<>();
    applications.forEach(it -> results.put(it, terms.constant(it.width(), values.of(it))));
    return new Substitution(terms, results);
  }

  private Term formula(Candidate candidate) {
    return terms.and(candidate.condition(), candidate.failure());
  }

  private @Nullable Map<Variable, BigInteger> model(Term formula) {
    Term assumed =
        terms.and(formula, Objects.requireNonNullElse(problem.claim().assume(), terms.bool(true)));
    Map<Variable, BigInteger> model = solver.model(assumed).orElse(null);
    return model == null ? null : MinimalModel.of(terms, assumed, model);
  }

  /** Tries the packet in whole bytes, and failing that as it is. */
  private @Nullable Witness replay(List<Candidate> ways, Map<Variable, BigInteger> model) {
    Valuation values = new Valuation(model);
    BitSet bits = new BitSet();
    int length = 0;
    for (Candidate way : ways) {
      for (Candidate.Piece piece : way.pieces()) {
        int end = values.of(piece.place()).intValue() + piece.bits().width();
        length = Math.max(length, end);
        BigInteger value = values.of(piece.bits());
        for (int i = 0; i < value.bitLength(); i++) {
          if (value.testBit(i)) {
            bits.set(end - 1 - i);
          }
        }
      }
      for (Term needed : way.lengths()) {
        length = Math.max(length, values.of(needed).intValue());
      }
    }
    Witness padded = replay(ways, model, Packet.of(bits, length + (-length & 7)));
    return padded != null || length % 8 == 0
        ? padded
        : replay(ways, model, Packet.of(bits, length));
  }

  private @Nullable Witness replay(
      List<Candidate> ways, Map<Variable, BigInteger> model, Packet packet) {
    Map<Variable, BigInteger> initial = new TreeMap<>(model);
    initial.keySet().removeIf(variable -> variable.role() == Role.FRESH);
    Run left = Run.of(terms, problem.left(), packet, initial, choices(ways, Side.LEFT, model));
    Run right = Run.of(terms, problem.right(), packet, initial, choices(ways, Side.RIGHT, model));
    if (problem.holdsOf(left, right)) {
      return null;
    }
    Evidence.Counterexample example =
        new Evidence.Counterexample(packet, initial, left, right, dependsOn(ways));
    Reliance reliance = independence.relianceOf(example);
    Map<Variable, BigInteger> plain = new TreeMap<>(initial);
    if (reliance == null && plain.keySet().removeIf(variable -> variable.role() == Role.FUNCTION)) {
      // A certificate is replayed with every function giving zero.
      example = problem.replay(packet, plain, example).orElseThrow();
    }
    return new Witness(example, reliance);
  }

  private static List<Map<Variable, BigInteger>> choices(
      List<Candidate> ways, Side side, Map<Variable, BigInteger> model) {
    List<Map<Variable, BigInteger>> choices = new ArrayList<>();
    Valuation values = new Valuation(model);
    for (Candidate way : ways) {
      for (Candidate.Pick pick : way.picks()) {
        BigInteger value = model.get(pick.symbol());
        if (pick.side() == side && value != null) {
          int firing = values.of(pick.firing()).intValue();
          while (choices.size() <= firing) {
            choices.add(new HashMap<>());
          }
          choices.get(firing).put(pick.choice(), value);
        }
      }
    }
    return choices;
  }

  /** The inputs, initial values and choices that the formulas mention. */
  private List<Variable> dependsOn(List<Candidate> ways) {
    Set<Variable> found = new TreeSet<>();
    for (Candidate way : ways) {
      Set<Variable> mentioned = new HashSet<>(terms.variables(formula(way)));
      for (Candidate.Pick pick : way.picks()) {
        if (mentioned.contains(pick.symbol())) {
          found.add(pick.choice());
        }
      }
      mentioned.removeIf(it -> it.role() == Role.FRESH || it.role() == Role.FUNCTION);
      found.addAll(mentioned);
    }
    return List.copyOf(found);
  }
}
