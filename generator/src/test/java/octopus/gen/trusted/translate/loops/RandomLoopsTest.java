package octopus.gen.trusted.translate.loops;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.solver.Solver;
import org.junit.jupiter.api.Test;

/** Tries tiny random automata on every packet and every initial store. */
class RandomLoopsTest {
  private static final int AUTOMATA = Integer.getInteger("octopus.loops", 300);
  private static final int PACKET_BITS = 5;
  private static final Position NOWHERE = Position.of("random");

  private final Terms terms = new Terms();
  private final List<Variable> store =
      List.of(terms.variable(Role.LEFT, "a", 2), terms.variable(Role.LEFT, "b", 2));
  private final Variable chosen = terms.variable(Role.CHOSEN, "c", 2);

  @Test
  void whatIsUnrolledHasNoIdleCycleAndBehavesAsBefore() throws Exception {
    // A thousand rounds make terms that need as large a stack as the product gives its work.
    FutureTask<Boolean> task = new FutureTask<>(this::tryAll, true);
    new Thread(null, task, "loops", 1L << 28).start();
    task.get();
  }

  private void tryAll() {
    int changed = 0;
    int refused = 0;
    try (Solver solver = new Solver(terms, new Progress())) {
      for (int seed = 0; seed < AUTOMATA; seed++) {
        Automaton before = automaton(new Random(seed));
        try {
          Automaton after = Unrolling.of(terms, before, solver, new Progress());
          if (!after.equals(before)) {
            changed++;
            assertThat(Loop.silent(after).isAcyclic()).as("seed %d", seed).isTrue();
            assertAlike(before, after, seed);
          }
        } catch (Refusal refusal) {
          assertThat(refusal.notes().get(0)).startsWith("loop: s");
          refused++;
        }
      }
    }
    assertThat(changed).isGreaterThan(AUTOMATA / 10);
    assertThat(refused).isGreaterThan(AUTOMATA / 20);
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
        assertThat(original(after, firing.state())).as("seed %d", seed).isEqualTo(expected);
        values.putAll(firing.written());
        Valuation valuation = new Valuation(values);
        expected =
            before.state(expected).branches().stream()
                .filter(branch -> valuation.holds(branch.guard()))
                .map(State.Branch::target)
                .findFirst()
                .orElse(Automaton.REJECT);
      }
      assertThat(original(after, run.end())).as("seed %d", seed).isEqualTo(expected);
    }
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
      int needs = random.nextInt(3) == 0 ? 2 + random.nextInt(2) : 0;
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
              chooses ? List.of(new State.Choice(chosen, NOWHERE, "c", false)) : List.of(),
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
