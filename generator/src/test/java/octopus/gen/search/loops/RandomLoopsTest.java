package octopus.gen.search.loops;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.FutureTask;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.loops.Recurrence;
import octopus.gen.trusted.translate.loops.Unrolling;
import org.junit.jupiter.api.Test;

/** Tries tiny random automata on every packet and every initial store. */
class RandomLoopsTest {
  private static final int AUTOMATA = Integer.getInteger("octopus.loops", 300);
  private static final int PACKET_BITS = 5;
  private static final Position NOWHERE = Position.of("random");
  private static final Semantics REJECTING = new Semantics(null, false, false, true);

  private final Terms terms = new Terms();
  private final List<Variable> store =
      List.of(terms.variable(Role.LEFT, "a", 2), terms.variable(Role.LEFT, "b", 2));
  private final Variable chosen = terms.variable(Role.CHOSEN, "c", 2);
  private int timeouts;

  @Test
  void whatIsUnrolledHasNoIdleCycleAndBehavesAsBefore() throws Exception {
    int refused = onLargeStack(Semantics.PORTABLE);

    assertThat(refused).isGreaterThan(AUTOMATA / 20);
    assertThat(timeouts).isZero();
  }

  @Test
  void aRunTimesOutOnlyIfItCanNeverEnd() throws Exception {
    int refused = onLargeStack(REJECTING);

    assertThat(refused).isLessThan(AUTOMATA / 30);
    assertThat(timeouts).isGreaterThan(AUTOMATA);
  }

  @Test
  void adviceThatIsGivenAtRandomIsProvedOnlyWhereItIsRight() {
    int proved = 0;
    int refuted = 0;
    for (int seed = 0; seed < 3 * AUTOMATA; seed++) {
      Random random = new Random(seed);
      Automaton before = automaton(random);
      Automaton after = Unrolling.of(terms, before, REJECTING, it -> guess(it, random));
      if (after.equals(before)) {
        continue;
      }
      if (Advice.isProved(terms, after)) {
        proved++;
        assertAlike(before, after, seed);
      } else {
        refuted++;
      }
    }

    assertThat(List.of(proved, refuted, timeouts)).allMatch(count -> count > AUTOMATA / 10);
  }

  /** Drops each branch that goes back, or times it out for a reason that is made up. */
  private void guess(Unrolling unrolling, Random random) {
    Automaton automaton = unrolling.original();
    for (Loop loop : Loop.all(automaton, automaton.graph().order())) {
      Map<Variable, BigInteger> changing = new HashMap<>();
      store.forEach(variable -> changing.put(variable, BigInteger.valueOf(random.nextInt(4))));
      changing.values().removeIf(bits -> bits.signum() == 0);
      Map<Integer, Integer> heads =
          unrolling.timeOut(new Recurrence(loop.states(), changing, random.nextInt(3)));
      for (int state : loop.states()) {
        for (int i = 0; i < automaton.state(state).branches().size(); i++) {
          int target = automaton.state(state).target(i);
          if (!loop.has(target) || !loop.goesBack(state, target)) {
            continue;
          }
          if (random.nextInt(4) == 0) {
            unrolling.drop(state, i);
          } else {
            unrolling.redirect(state, i, heads.get(target));
          }
        }
      }
    }
  }

  /** A thousand rounds make terms that need as large a stack as the product gives its work. */
  private int onLargeStack(Semantics semantics) throws Exception {
    FutureTask<Integer> task = new FutureTask<>(() -> tryAll(semantics));
    new Thread(null, task, "loops", 1L << 28).start();
    return task.get();
  }

  /** Returns how many were refused. */
  private int tryAll(Semantics semantics) {
    int changed = 0;
    int refused = 0;
    for (int seed = 0; seed < AUTOMATA; seed++) {
      Automaton before = automaton(new Random(seed));
      try {
        Automaton after =
            Unrolling.of(terms, before, semantics, LoopAnalysis.adviser(new Progress()));
        if (!after.equals(before)) {
          changed++;
          assertThat(after.idleGraph().isAcyclic()).as("seed %d", seed).isTrue();
          assertThat(Advice.isProved(terms, after)).as("seed %d", seed).isTrue();
          assertAlike(before, after, seed);
        }
      } catch (Refusal refusal) {
        assertThat(refusal.notes().get(0)).startsWith("loop: s");
        refused++;
      }
    }
    assertThat(changed).isGreaterThan(AUTOMATA / 10);
    return refused;
  }

  /** The unrolled run always ends, so it is checked step by step against the original states. */
  private void assertAlike(Automaton before, Automaton after, int seed) {
    Random random = new Random(seed);
    for (long all = 0; all < 16 << PACKET_BITS; all++) {
      Map<Variable, BigInteger> values = new HashMap<>();
      values.put(store.get(0), BigInteger.valueOf(all & 3));
      values.put(store.get(1), BigInteger.valueOf(all >> 2 & 3));
      List<Map<Variable, BigInteger>> choices = new ArrayList<>();
      for (int i = 0; i < 12; i++) {
        choices.add(Map.of(chosen, BigInteger.valueOf(random.nextInt(4))));
      }
      Packet packet = Packet.of(BitSet.valueOf(new long[] {all >> 4}), PACKET_BITS);
      Run run = Run.of(terms, after, packet, values, choices);
      int expected = Automaton.START;
      for (Run.Firing firing : run.path()) {
        if (after.state(firing.state()).name().contains("@endless")) {
          Run.Firing timeout = run.path().get(run.path().size() - 1);
          assertEndless(before, new Place(expected, values), packet, timeout, seed);
          expected = Automaton.REJECT;
          break;
        }
        assertThat(original(after, firing.state())).as("seed %d", seed).isEqualTo(expected);
        values.putAll(firing.written());
        expected = target(before.state(expected), values);
      }
      assertThat(original(after, run.end())).as("seed %d", seed).isEqualTo(expected);
    }
  }

  private record Place(int state, Map<Variable, BigInteger> values) {}

  /** Follows every choice: no run ends or runs short, and only what the timeout wrote changes. */
  private void assertEndless(
      Automaton automaton, Place from, Packet packet, Run.Firing timeout, int seed) {
    timeouts++;
    Set<Place> reached =
        Reachable.from(
            List.of(from),
            place -> {
              assertThat(place.state()).as("seed %d", seed).isNotNegative();
              State state = automaton.state(place.state());
              assertThat(state.consumes()).as("seed %d", seed).isZero();
              assertThat(timeout.cursor() + state.needs())
                  .as("seed %d", seed)
                  .isLessThanOrEqualTo(PACKET_BITS);
              List<Place> next = new ArrayList<>();
              for (int choice = 0; choice < 4; choice++) {
                Map<Variable, BigInteger> read =
                    Run.given(
                        terms,
                        state,
                        packet,
                        timeout.cursor(),
                        Map.of(chosen, BigInteger.valueOf(choice)));
                read.putAll(place.values());
                Map<Variable, BigInteger> values = new HashMap<>(place.values());
                state
                    .assignments()
                    .forEach(
                        write ->
                            values.put(write.variable(), new Valuation(read).of(write.value())));
                next.add(new Place(target(state, values), values));
              }
              return next;
            });
    for (Variable variable : store) {
      if (!timeout.written().containsKey(variable)) {
        assertThat(reached)
            .as("seed %d", seed)
            .allMatch(it -> Objects.equals(it.values().get(variable), from.values().get(variable)));
      }
    }
  }

  private static int target(State state, Map<Variable, BigInteger> values) {
    Valuation valuation = new Valuation(values);
    return state.branches().stream()
        .filter(branch -> valuation.holds(branch.guard()))
        .map(State.Branch::target)
        .findFirst()
        .orElse(Automaton.REJECT);
  }

  private static int original(Automaton automaton, int state) {
    return Automaton.isFinal(state)
        ? state
        : Integer.parseInt(automaton.state(state).origin().state().substring(1));
  }

  private Automaton automaton(Random random) {
    int size = 2 + random.nextInt(4);
    List<State> states = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      int needs = i > 0 && random.nextInt(3) == 0 ? 2 + random.nextInt(2) : 0;
      boolean chooses = random.nextInt(8) == 0;
      List<State.Assignment> writes = new ArrayList<>();
      for (Variable variable : store) {
        if (random.nextBoolean()) {
          writes.add(
              new State.Assignment(variable, value(random, variable, needs, chooses), NOWHERE));
        }
      }
      List<State.Branch> branches = new ArrayList<>();
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        branches.add(new State.Branch(guard(random), random.nextInt(size + 1) - 1, NOWHERE));
      }
      states.add(
          new State(
              "s" + i,
              new State.Origin("s" + i, NOWHERE, ""),
              needs,
              random.nextBoolean() ? 0 : random.nextInt(needs + 1),
              chooses ? List.of(new State.Choice(chosen, NOWHERE, "c")) : List.of(),
              writes,
              branches));
    }
    return new Automaton(Side.LEFT, "P", store, states, Legend.NONE);
  }

  private Term value(Random random, Variable variable, int needs, boolean chooses) {
    if (needs > 0 && random.nextInt(4) > 0) {
      int low = random.nextInt(needs - 1);
      return terms.extract(terms.window(needs), low + 1, low);
    }
    return switch (random.nextInt(5)) {
      case 0 -> terms.constant(2, random.nextInt(4));
      case 1 -> chooses ? chosen : store.get(random.nextInt(2));
      default -> terms.binary(Operator.BVADD, variable, terms.constant(2, 1));
    };
  }

  private Term guard(Random random) {
    Term variable = store.get(random.nextInt(2));
    Term constant = terms.constant(2, random.nextInt(4));
    return switch (random.nextInt(6)) {
      case 0 -> terms.bool(true);
      case 1 -> terms.equal(store.get(0), store.get(1));
      case 2 -> terms.binary(Operator.BVULT, variable, constant);
      case 3 -> terms.not(terms.equal(variable, constant));
      default -> terms.equal(variable, constant);
    };
  }
}
