package octopus.gen.trusted.translate.lower;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.present.packet.Outcome;
import octopus.gen.present.packet.Sample;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.junit.jupiter.api.Test;

class RandomParsersTest {
  /** Set {@code -Doctopus.parsers} for a longer run. */
  private static final int PARSERS = Integer.getInteger("octopus.parsers", 60);

  private static final int PACKETS = 25;

  @Test
  void randomParsersDoWhatAPlainInterpreterDoes() {
    Set<String> endings = new TreeSet<>();
    for (int seed = 0; seed < PARSERS; seed++) {
      RandomParser parser = new RandomParser(seed);
      Terms terms = new Terms();
      Automaton automaton =
          Snippet.program(parser.text()).lowered(terms, Side.LEFT, null, false).automaton();
      assertInScope(terms, automaton);
      Random random = new Random(seed);
      for (int i = 0; i < PACKETS; i++) {
        String ending = compare(parser, terms, automaton, random);
        endings.add(ending.startsWith("accept") ? "accept" : ending);
      }
    }
    assertThat(endings).as("the ways in which the runs ended").hasSize(6);
  }

  private static String compare(
      RandomParser parser, Terms terms, Automaton automaton, Random random) {
    byte[] packet = new byte[random.nextInt(24)];
    random.nextBytes(packet);
    int[] variables = random.ints(3, 0, 256).toArray();
    Map<String, BigInteger> inputs = new HashMap<>();
    for (int v = 0; v < variables.length; v++) {
      inputs.put("v" + v, BigInteger.valueOf(variables[v]));
    }
    Sample sample = new Sample(Position.of("test"), Packet.of(packet), inputs);
    Snippet.Result result = new Snippet.Result(Outcome.of(terms, automaton, sample).summary());
    RandomParser.Machine machine = new RandomParser.Machine(packet, variables);
    List<String> expected = new ArrayList<>(List.of(parser.run(machine)));
    List<String> actual = new ArrayList<>(List.of(result.ending()));
    for (int i = 0; i < variables.length; i++) {
      expected.add("0x" + Integer.toHexString(machine.variables[i]));
      actual.add(result.value("v" + i));
      expected.add(
          i < machine.stack.size()
              ? "0x" + Integer.toHexString(machine.stack.get(i))
              : "undefined");
      actual.add(result.value("s[" + i + "].v"));
    }
    assertThat(actual)
        .as(() -> parser.text() + "\non " + sample.packet().hex() + " with " + inputs)
        .isEqualTo(expected);
    return result.ending();
  }

  /** What the format demands of an automaton's terms. */
  private static void assertInScope(Terms terms, Automaton automaton) {
    Set<Variable> lasting = new HashSet<>(automaton.store());
    automaton.legend().inputs().forEach(input -> lasting.add(input.variable()));
    List<Variable> strays = new ArrayList<>();
    for (State state : automaton.states()) {
      Set<Variable> passing = new HashSet<>(Set.of(terms.window(state.needs())));
      state.choices().forEach(choice -> passing.add(choice.variable()));
      for (State.Assignment assignment : state.assignments()) {
        strays.add(assignment.variable());
        terms.variables(assignment.value()).stream()
            .filter(variable -> !passing.contains(variable))
            .forEach(strays::add);
      }
      state.branches().forEach(branch -> strays.addAll(terms.variables(branch.guard())));
    }
    strays.removeAll(lasting);
    assertThat(strays).isEmpty();
  }
}
