package octopus.gen.app.classify;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/** A packet that has told two programs apart, with its inputs, in a form that suits any terms. */
final class KnownPacket {
  /** Any packet shows that a parser has no partner. */
  static final KnownPacket EMPTY = new KnownPacket(Packet.of(new byte[0]), Map.of());

  private record Input(String name, int width) {}

  private final Packet packet;
  private final Map<Input, BigInteger> inputs = new HashMap<>();

  private KnownPacket(Packet packet, Map<Variable, BigInteger> initial) {
    this.packet = packet;
    initial.forEach(
        (variable, value) -> {
          if (variable.role() == Role.INPUT && value.signum() != 0) {
            inputs.put(new Input(variable.name(), variable.width()), value);
          }
        });
  }

  static KnownPacket of(Evidence.Counterexample example) {
    return new KnownPacket(example.packet(), example.initial());
  }

  Packet packet() {
    return packet;
  }

  /** The inputs that are not zero. */
  Map<Variable, BigInteger> inputs(Terms terms) {
    Map<Variable, BigInteger> values = new TreeMap<>();
    inputs.forEach(
        (input, value) -> values.put(terms.variable(Role.INPUT, input.name, input.width), value));
    return values;
  }
}
