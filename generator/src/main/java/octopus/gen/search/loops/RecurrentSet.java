package octopus.gen.search.loops;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.loops.Recurrence;

/**
 * Finds that some runs never leave a loop, whatever they choose: that they lie in a closed
 * recurrent set (Chen, Cook, Fuhs, Nimkar and O'Hearn, "Proving nontermination via safety", 2014).
 *
 * <p>The set is that of the stores that agree with one of those runs on the bits that the loop no
 * longer changes. These bits are found by dropping each that may change (Houdini: Flanagan and
 * Leino, 2001), and the proof is by k-induction (Sheeran, Singh and Stålmarck, 2000). A byte that
 * counts down by two from an odd value keeps its lowest bit, for example, and so never gets to
 * zero.
 */
final class RecurrentSet {
  /** The depth of the induction that is tried first. It is cheap, and nearly always enough. */
  private static final int SHALLOW = 2;

  /** The depth that is tried next: enough for a byte that counts in steps read from the packet. */
  private static final int DEEP = 128;

  private final Machine machine;
  private final Terms terms;
  private final Solver solver;
  private final Loop loop;

  /** For each variable, the bits that are taken not to change. */
  private final Map<Variable, BigInteger> fixed = new TreeMap<>();

  /** The machine must follow every variable that the loop writes. */
  RecurrentSet(Machine machine, Solver solver, Loop loop) {
    this.machine = machine;
    this.terms = machine.terms();
    this.solver = solver;
    this.loop = loop;
  }

  /**
   * If none of the runs can leave the loop, nor wait for a bit that it has not seen yet, the bits
   * that they may still change.
   *
   * @param rounds how many rounds they have taken, which bounds the depth of the induction
   */
  Optional<Recurrence> around(Map<Integer, Arrival> runs, int rounds) {
    Arrival any = null;
    for (Arrival arrival : runs.values()) {
      any = any == null ? arrival : any.or(terms, arrival);
    }
    if (any == null) {
      return Optional.of(new Recurrence(loop.states(), Map.of(), 0));
    }
    for (int depth : new TreeSet<>(List.of(Math.min(rounds, SHALLOW), Math.min(rounds, DEEP)))) {
      if (!holdsAtFirst(runs, any, depth)) {
        break;
      }
      if (isInductive(any, depth)) {
        return recurrence(any, depth);
      }
    }
    return Optional.empty();
  }

  /** The automaton gets two copies of the loop for each level of the induction, so the fewest. */
  private Optional<Recurrence> recurrence(Arrival any, int enough) {
    Map<Variable, BigInteger> changing = new TreeMap<>(fixed);
    changing.replaceAll((variable, bits) -> all(variable).andNot(bits));
    changing.values().removeIf(bits -> bits.signum() == 0);
    if (changing.containsKey(machine.seen())) {
      return Optional.empty();
    }
    for (int depth = 0; depth <= enough; depth = Math.max(1, 2 * depth)) {
      List<Round> step = rounds(generalised(any), "step", depth + 1);
      Round last = step.get(depth);
      Term fails = terms.or(terms.not(last.goesOn(terms)), changeIn(List.of(last)));
      if (example(terms.and(assumed(any, step, depth), fails)).isEmpty()
          && example(waitsIn(step)).isEmpty()) {
        return Optional.of(new Recurrence(loop.states(), changing, depth));
      }
    }
    return Optional.empty();
  }

  /** That a run of the set stays for some rounds, and keeps its fixed bits. */
  private Term assumed(Arrival any, List<Round> step, int depth) {
    return depth == 0
        ? any.condition()
        : terms.and(step.get(depth - 1).goesOn(terms), terms.not(changeIn(step.subList(0, depth))));
  }

  /** That a run waits for a new bit. The automaton cannot assume that away, as it would stop. */
  private Term waitsIn(List<Round> rounds) {
    List<Term> waits = new ArrayList<>();
    for (Round round : rounds) {
      for (Arrival run : round.fired()) {
        Term needs =
            terms.constant(machine.seen().width(), loop.automaton().state(run.state()).needs());
        waits.add(
            terms.and(
                run.condition(), terms.binary(Operator.BVULT, run.value(machine.seen()), needs)));
      }
    }
    return terms.or(waits);
  }

  /** The base case: no run leaves in the next rounds. */
  private boolean holdsAtFirst(Map<Integer, Arrival> runs, Arrival any, int depth) {
    for (Variable variable : machine.followed()) {
      fixed.put(variable, all(variable));
    }
    List<Round> base = rounds(runs, "base", depth);
    if (example(terms.and(any.condition(), terms.not(base.get(depth - 1).goesOn(terms))))
        .isPresent()) {
      return false;
    }
    boolean dropped = true;
    while (dropped) {
      dropped = dropChanged(terms.bool(true), base);
    }
    return true;
  }

  /** The step: a run of the set that has stayed for so many rounds stays for one more. */
  private boolean isInductive(Arrival any, int depth) {
    while (true) {
      List<Round> step = rounds(generalised(any), "step", depth + 1);
      Term assumed = assumed(any, step, depth);
      if (example(terms.and(assumed, terms.not(step.get(depth).goesOn(terms)))).isPresent()) {
        return false;
      }
      if (!dropChanged(assumed, step.subList(depth, depth + 1))) {
        return true;
      }
    }
  }

  private List<Round> rounds(Map<Integer, Arrival> runs, String name, int count) {
    List<Round> rounds = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      rounds.add(
          Round.of(
              machine,
              loop,
              i == 0 ? runs : rounds.get(i - 1).next(),
              name + " " + i,
              unused -> true));
    }
    return rounds;
  }

  /** The runs at any state where a round can begin, with any values in the bits that change. */
  private Map<Integer, Arrival> generalised(Arrival runs) {
    Map<Variable, Term> store = new HashMap<>();
    fixed.forEach(
        (variable, bits) -> {
          Term free = terms.variable(Role.FRESH, "any " + variable, variable.width());
          Term old = runs.value(variable);
          store.put(variable, Recurrence.mixed(terms, bits, old, free));
        });
    List<Arrival> arrivals = new ArrayList<>();
    for (int head : loop.heads()) {
      arrivals.add(new Arrival(head, runs.condition(), store));
    }
    return Arrival.anyOf(machine, arrivals, "head");
  }

  /** Drops the bits that some run changes in these rounds, and says whether there were any. */
  private boolean dropChanged(Term assumed, List<Round> rounds) {
    Optional<Valuation> example = example(terms.and(assumed, changeIn(rounds)));
    if (example.isEmpty()) {
      return false;
    }
    Valuation values = example.get();
    for (Round round : rounds) {
      for (Round.Stay stay : round.stays()) {
        if (values.holds(stay.after().condition())) {
          fixed.replaceAll(
              (variable, bits) ->
                  kept(
                      variable,
                      bits,
                      values
                          .of(stay.before().value(variable))
                          .xor(values.of(stay.after().value(variable)))));
        }
      }
    }
    return true;
  }

  /** Single bits are worth telling apart only where a branch depends on them. */
  private BigInteger kept(Variable variable, BigInteger bits, BigInteger changed) {
    return changed.signum() == 0 || machine.isTested(variable)
        ? bits.andNot(changed)
        : BigInteger.ZERO;
  }

  /** That a run changes a fixed bit in one of these rounds. */
  private Term changeIn(List<Round> rounds) {
    List<Term> changes = new ArrayList<>();
    for (Round round : rounds) {
      for (Round.Stay stay : round.stays()) {
        List<Term> same = new ArrayList<>();
        fixed.forEach(
            (variable, bits) -> {
              Term before = stay.before().value(variable);
              Term after = stay.after().value(variable);
              if (bits.signum() != 0 && !before.equals(after)) {
                same.add(terms.equal(masked(before, bits), masked(after, bits)));
              }
            });
        changes.add(terms.and(stay.after().condition(), terms.not(terms.and(same))));
      }
    }
    return terms.or(changes);
  }

  private Term masked(Term value, BigInteger bits) {
    return Recurrence.mixed(terms, bits, value, terms.constant(value.width(), 0));
  }

  private Optional<Valuation> example(Term formula) {
    if (!solver.isTractable(formula)) {
      throw Runaway.undetermined(loop);
    }
    return solver.model(formula).map(Valuation::new);
  }

  private static BigInteger all(Variable variable) {
    return Values.ones(Math.max(1, variable.width()));
  }
}
