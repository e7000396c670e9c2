package octopus.gen.trusted.translate.reshape;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;

/** Random parsers do the same, and leave the same store, before and after they are reshaped. */
class ReshapeTest {
  private static final int TRIES = Integer.getInteger("octopus.tries", 400) / 10;
  private static final int KEY_BITS = 9;
  private static final int SLOTS = 33;

  private static final List<String> STACK_STATEMENTS =
      List.of(
          "p.extract(h.s.next);",
          "p.extract(h.s.next);",
          "p.extract(h.s.next); p.extract(h.s.next);",
          "if (h.k.a[0:0] == 1) { p.extract(h.s.next); }",
          "h.s.push_front(2);",
          "h.s.pop_front(1);",
          "if (h.k.a[1:1] == 1) { h.s.pop_front(3); }",
          "m.x = m.x + h.s.last.v;",
          "m.x = m.x ^ (bit<8>) h.s.lastIndex;",
          "m.x = m.x + h.s[2].v;",
          "h.s[(bit<8>) h.k.b].v = 3;",
          "p.extract(h.few.next);",
          "p.extract(h.other.next);");

  private final Terms terms = new Terms();

  @Test
  void aSortedSelectTakesTheSameCaseForEveryKey() {
    int moved = 0;
    for (int seed = 0; seed < TRIES; seed++) {
      Automaton before = automaton(select(new Random(seed * 7919L)));
      Automaton after = LongSelects.sorted(before);
      moved += targets(after).equals(targets(before)) ? 0 : 1;
      for (int key = 0; key < 1 << KEY_BITS; key++) {
        byte[] packet = {(byte) (key >> 1), (byte) (key << 7)};
        assertSameRun(seed, before, after, packet, Map.of());
      }
    }
    assertThat(moved).isGreaterThan(TRIES * 3 / 4);
  }

  @Test
  void anUnrolledStackIsFilledAlike() {
    int copied = 0;
    for (int seed = 0; seed < TRIES; seed++) {
      Random random = new Random(seed * 7919L);
      Automaton before = automaton(stackLoop(random));
      Automaton after = LongStacks.unrolled(terms, before, new Progress());
      copied += after.states().size() > before.states().size() + SLOTS / 2 ? 1 : 0;
      assertThat(after.states()).extracting(State::name).doesNotHaveDuplicates();
      for (int i = 0; i < 20; i++) {
        byte[] packet = new byte[random.nextInt(200)];
        random.nextBytes(packet);
        Map<Variable, BigInteger> store = new HashMap<>();
        before
            .store()
            .forEach(it -> store.put(it, new BigInteger(Math.max(1, it.width()), random)));
        assertSameRun(seed, before, after, packet, store);
      }
    }
    assertThat(copied).isGreaterThan(TRIES / 3);
  }

  @Test
  void aCopyAssignsOneElement() {
    String loop =
        "state start { p.extract(h.s.next); transition select(h.s.last.v) { 0: start; default: accept; } }";
    List<State> states = LongStacks.unrolled(terms, automaton(loop), new Progress()).states();
    assertThat(states)
        .filteredOn(it -> it.needs() > 0)
        .hasSize(SLOTS)
        .allMatch(it -> it.assignments().size() < 6);
  }

  /** Mostly cases of one kind, so that there are long runs, and here and there another. */
  private static String select(Random random) {
    boolean pair = random.nextBoolean();
    int usual = random.nextInt(4);
    StringBuilder cases = new StringBuilder();
    StringBuilder states = new StringBuilder();
    for (int i = 0; i < 80; i++) {
      int kind = random.nextInt(10) == 0 ? random.nextInt(4) : usual;
      String keyset =
          pair
              ? "("
                  + keyset(random, kind, KEY_BITS - 1)
                  + ", "
                  + (random.nextInt(9) == 0 ? "_" : random.nextInt(2))
                  + ")"
              : keyset(random, kind, KEY_BITS);
      cases.append(keyset + ": s" + i + ";");
      states.append("state s%1$d { m.x = %1$d; transition accept; }".formatted(i));
    }
    return "state start { p.extract(h.k); transition select(%s) { %s %s } } %s"
        .formatted(
            pair ? "h.k.a[8:1], h.k.a[0:0]" : "h.k.a",
            cases,
            random.nextBoolean() ? "default: accept;" : "",
            states);
  }

  private static String keyset(Random random, int kind, int bits) {
    int all = (1 << bits) - 1;
    int value = random.nextInt(all + 1);
    return switch (kind) {
      case 0 -> String.valueOf(value);
      case 1 -> value + " .. " + Math.max(0, Math.min(all, value + random.nextInt(6) - 1));
      case 2 -> value + " &&& " + ((all << random.nextInt(3)) & all);
      default -> value + " &&& " + (all & ~(1 << (random.nextInt(2) * 3)));
    };
  }

  private static String stackLoop(Random random) {
    StringBuilder states = new StringBuilder();
    List<String> names = List.of("start", "second", "end");
    for (int i = 0; i < names.size(); i++) {
      states.append("state " + names.get(i) + " { p.extract(h.k);");
      for (int n = random.nextInt(3); n >= 0; n--) {
        states.append(
            STACK_STATEMENTS.get(i == 0 && n == 0 ? 0 : random.nextInt(STACK_STATEMENTS.size())));
      }
      states.append(
          i == 2
              ? "transition accept; }"
              : "transition select(h.k.b[4:0]) { 0: end; 1 .. 6: second; default: start; } }");
    }
    return states.toString();
  }

  private Automaton automaton(String states) {
    String text =
        """
        header K { bit<9> a; bit<7> b; }
        header B { bit<8> v; }
        struct H { K k; B[%1$d] s; B[%1$d] other; B[3] few; }
        struct M { bit<8> x; }
        parser P(packet_in p, out H h, inout M m) { %2$s }
        """
            .formatted(SLOTS, states);
    return Snippet.program(text).lowered(terms, Side.LEFT, null, false).automaton();
  }

  private static List<Integer> targets(Automaton automaton) {
    List<Integer> targets = new ArrayList<>();
    automaton.states().forEach(state -> state.branches().forEach(it -> targets.add(it.target())));
    return targets;
  }

  private void assertSameRun(
      int seed, Automaton before, Automaton after, byte[] packet, Map<Variable, BigInteger> store) {
    assertThat(outcome(after, packet, store))
        .as("seed %d", seed)
        .isEqualTo(outcome(before, packet, store));
  }

  private List<Object> outcome(
      Automaton automaton, byte[] packet, Map<Variable, BigInteger> store) {
    Run run = Run.of(terms, automaton, Packet.of(packet), store, List.of());
    List<Object> outcome =
        new ArrayList<>(List.of(run.accepted(), run.truncated(), run.consumed()));
    automaton.store().forEach(it -> outcome.add(run.values().getOrDefault(it, BigInteger.ZERO)));
    return outcome;
  }
}
