package octopus.gen.reference;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Packets and inputs that go deep into one program. Those that reach a new statement or case are
 * kept, and changed in one field or input at a time.
 */
final class Trials {
  private static final int LONGEST_PACKET = 1600;

  /** A packet of zeros and ones, its inputs, and what the interpreter made of them. */
  record Trial(String packet, World world, Machine machine, Behaviour behaviour) {
    @Override
    public String toString() {
      return "packet of %s bits, which begins: %s\ninputs: %s"
          .formatted(packet.length(), packet.substring(0, machine.farthest), world);
    }
  }

  private final Interpreter interpreter;
  private final Dice dice;
  private final Set<Object> reached = new HashSet<>();
  private final List<Trial> novel = new ArrayList<>();
  private final List<Trial> others = new ArrayList<>();

  private Trials(Interpreter interpreter, Dice dice) {
    this.interpreter = interpreter;
    this.dice = dice;
  }

  /** Every trial that was the first to reach something, and some more. */
  static List<Trial> of(Interpreter interpreter, Dice dice, int attempts, int more) {
    Trials trials = new Trials(interpreter, dice);
    for (int i = 0; i < attempts; i++) {
      trials.attempt();
    }
    return Stream.concat(trials.novel.stream(), dice.shuffled(trials.others).stream().limit(more))
        .toList();
  }

  /** The same packet and inputs, for another program. */
  static Optional<Trial> again(Interpreter interpreter, Trial trial) {
    return run(interpreter, trial.packet(), trial.world().again());
  }

  private static Optional<Trial> run(Interpreter interpreter, String packet, World world) {
    Machine machine = interpreter.machine(packet, world);
    return interpreter.parse(machine).map(result -> new Trial(packet, world, machine, result));
  }

  private void attempt() {
    Map<String, BigInteger> inputs = new TreeMap<>();
    StringBuilder packet = new StringBuilder();
    if (novel.isEmpty() || dice.oneIn(4)) {
      packet.append(padding());
    } else {
      Trial earlier = dice.oneIn(2) ? novel.get(novel.size() - 1) : dice.of(novel);
      packet.append(earlier.packet()).append(padding()).setLength(LONGEST_PACKET);
      inputs.putAll(earlier.world().numbers);
      change(earlier, packet, inputs);
    }
    World world = new World(dice.seed(), inputs, null);
    Machine machine = interpreter.machine(packet.toString(), world);
    interpreter
        .parse(machine)
        .map(result -> new Trial(packet.toString(), world, machine, result))
        // A packet that ends before a branch on an undefined value still shows what came before it.
        .or(() -> run(interpreter, packet.substring(0, Math.max(0, machine.farthest - 1)), world))
        .ifPresent(this::keep);
  }

  private void change(Trial earlier, StringBuilder packet, Map<String, BigInteger> inputs) {
    for (Machine.Span span : earlier.machine().fields) {
      if (dice.oneIn(3)) {
        packet.replace(span.offset(), span.offset() + span.width(), field(span.width()));
      }
    }
    // A varbit's bits are drawn after its length, so that they fit.
    inputs.keySet().removeIf(path -> !path.endsWith(".$length") && dice.oneIn(4));
    if (dice.oneIn(5)) {
      packet.setLength(dice.between(0, earlier.behaviour().cursor()));
    }
  }

  /** Random bits, which are mostly zeros half of the time. */
  private String padding() {
    BigInteger bits = dice.bits(LONGEST_PACKET);
    if (dice.oneIn(2)) {
      bits = bits.and(dice.bits(LONGEST_PACKET)).and(dice.bits(LONGEST_PACKET));
    }
    return Values.binary(bits, LONGEST_PACKET);
  }

  private String field(int width) {
    return Values.binary(dice.number(width), width);
  }

  private void keep(Trial trial) {
    int before = reached.size();
    reached.addAll(trial.machine().visited);
    reached.add(trial.behaviour().error());
    (reached.size() > before ? novel : others).add(trial);
  }
}
