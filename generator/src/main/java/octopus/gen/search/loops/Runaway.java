package octopus.gen.search.loops;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/** Words the refusal of a loop, and looks for a packet that gets stuck in it. */
final class Runaway {
  /** The states fired in search of a packet. It only adds to a message, so it must be quick. */
  private static final int FIRINGS = 2000;

  /** The ways into the loop that are tried, each of which costs up to a whole unrolling. */
  private static final int ENTRIES = 8;

  /** The attempts to clear a part of the packet, each of which runs the loop again. */
  private static final int CLEARINGS = 128;

  /** What fits in a few lines of a terminal. */
  private static final int BYTES_SHOWN = 96;

  private static final int STATES_SHOWN = 12;

  private static final String OPTION =
      "with --endless-loops reject, a run that would never end rejects with ParserTimeout";

  private final Machine whole;
  private final Machine inside;
  private final Solver solver;
  private final Loop loop;
  private final Automaton automaton;

  /**
   * One exact way from the start.
   *
   * @param bits the symbols that make up the packet, in order
   * @param needed how long the packet must be to get here
   */
  private record Way(Arrival arrival, List<Variable> bits, int cursor, int needed, int number) {}

  Runaway(Machine whole, Machine inside, Solver solver, Loop loop) {
    this.whole = whole;
    this.inside = inside;
    this.solver = solver;
    this.loop = loop;
    this.automaton = loop.automaton();
  }

  static Refusal tooLarge(Loop loop) {
    return refusal(
        loop,
        loop.states(),
        "is in a loop that consumes nothing and is too large to unroll",
        List.of("the limit is " + LoopAnalysis.MAX_COPIES + " added states"));
  }

  static Refusal tooHard(Loop loop, int rounds) {
    return unproved(
        loop,
        loop.states(),
        "the solver could not tell whether it ends within " + rounds + " rounds");
  }

  /** Under the option, for a loop whose endless runs could not be told from its long ones. */
  static Refusal undetermined(Loop loop) {
    return refusal(
        loop,
        loop.states(),
        "is in a loop that consumes nothing, and it cannot be shown which runs never leave it",
        List.of(
            "--endless-loops reject needs every run that ends to do so within "
                + Rounds.LIMIT
                + " rounds, whatever uninitialised values and externs give",
            "make the loop consume a bit, or bound it by a counter that is set just before it"));
  }

  private static Refusal unproved(Loop loop, List<Integer> cycle, String why) {
    return refusal(
        loop,
        cycle,
        "is in a loop that consumes nothing and cannot be shown to end",
        List.of(
            why,
            "make it consume a bit, or bound it by a counter that is set just before it;"
                + " the limit is "
                + Rounds.LIMIT
                + " rounds"));
  }

  /** The refusal, given the rounds that did not end from what is known on entry. */
  Refusal refusal(Rounds unended) {
    int[] distances = automaton.graph().distancesTo(loop.states());
    Queue<Way> ways =
        new PriorityQueue<>(
            Comparator.comparingInt((Way way) -> way.bits.size() + distances[way.arrival.state()])
                .thenComparingInt(way -> -way.number));
    ways.add(new Way(whole.anyhow(Automaton.START), List.of(whole.ahead()), 0, 0, 0));
    int entries = 0;
    for (int fired = 1; fired <= FIRINGS && entries < ENTRIES && !ways.isEmpty(); fired++) {
      Way way = ways.remove();
      Term condition = way.arrival.condition();
      if (!solver.isTractable(condition) || !solver.satisfiable(condition)) {
        continue;
      }
      if (loop.has(way.arrival.state())) {
        Rounds rounds = new Rounds(inside, solver, loop, List.of(way.arrival));
        Spin spin = rounds.endWithin(Rounds.LIMIT) ? null : rounds.spin();
        if (spin != null) {
          return shown(way, plainest(way, spin));
        }
        entries++;
      }
      extend(way, fired, distances, ways);
    }
    Spin spin = unended.spin();
    return unproved(
        loop,
        spin == null ? loop.states() : spin.cycle(),
        "no packet was found that stays in it, but one may exist; " + OPTION);
  }

  private void extend(Way way, int number, int[] distances, Queue<Way> ways) {
    State state = automaton.state(way.arrival.state());
    String firing = "way " + number;
    List<Variable> bits = new ArrayList<>(way.bits);
    if (state.consumes() > 0) {
      bits.add(whole.refill(way.arrival.state(), firing));
    }
    int needed = Math.max(way.needed, way.cursor + state.needs());
    for (Arrival next : whole.fire(way.arrival, firing)) {
      if (!Automaton.isFinal(next.state()) && distances[next.state()] >= 0) {
        ways.add(new Way(next, bits, way.cursor + state.consumes(), needed, number));
      }
    }
  }

  /** Clears the bits that do not matter, so that those that do stand out. */
  private Spin plainest(Way way, Spin spin) {
    int tries = spin.endless() ? CLEARINGS : 2 * way.bits.size();
    for (Variable symbol : new TreeSet<>(spin.model().keySet())) {
      BigInteger value = requireNonNull(spin.model().get(symbol));
      Spin cleared =
          value.signum() == 0 || tries-- <= 0 ? null : with(way, spin, symbol, BigInteger.ZERO);
      spin = cleared == null ? spin : cleared;
      for (int bit = value.bitLength() - 1; cleared == null && bit >= 0 && tries > 0; bit--) {
        if (value.testBit(bit)) {
          tries--;
          Spin plainer = with(way, spin, symbol, value.clearBit(bit));
          value = plainer == null ? value : value.clearBit(bit);
          spin = plainer == null ? spin : plainer;
        }
      }
    }
    return spin;
  }

  /** The run with one value changed, if it spins in the same way. */
  private @Nullable Spin with(Way way, Spin spin, Variable symbol, BigInteger value) {
    Map<Variable, BigInteger> model = new HashMap<>(spin.model());
    model.put(symbol, value);
    Spin changed = Spin.of(inside, loop, List.of(way.arrival), model);
    return changed != null && changed.endless() == spin.endless() ? changed : null;
  }

  private Refusal shown(Way way, Spin spin) {
    List<String> notes = new ArrayList<>();
    notes.add("reached by " + packet(way, spin) + values(spin));
    if (spin.endless()) {
      notes.add("make each round consume a bit, or leave the loop for such a packet");
      notes.add(OPTION);
      return refusal(loop, spin.cycle(), "can loop without consuming a bit", notes);
    }
    notes.add("such a loop is unrolled, and the limit is " + Rounds.LIMIT + " rounds");
    notes.add(OPTION);
    String cause = "can loop more than " + Rounds.LIMIT + " times without consuming a bit";
    return refusal(loop, spin.cycle(), cause, notes);
  }

  private String packet(Way way, Spin spin) {
    int length = way.needed;
    for (int state : loop.states()) {
      length = Math.max(length, way.cursor + automaton.state(state).needs());
    }
    if (length == 0) {
      return "the empty packet";
    }
    BitSet bits = new BitSet();
    int end = 0;
    for (Variable part : way.bits) {
      end += part.width();
      BigInteger value = spin.model().getOrDefault(part, BigInteger.ZERO);
      for (int i = 0; i < value.bitLength(); i++) {
        bits.set(end - 1 - i, value.testBit(i));
      }
    }
    byte[] bytes = Packet.of(bits, length).bytes();
    return "the packet "
        + HexFormat.ofDelimiter(" ").formatHex(bytes, 0, Math.min(bytes.length, BYTES_SHOWN))
        + (bytes.length > BYTES_SHOWN ? " ... of " + bytes.length + " bytes" : "");
  }

  /** The inputs that lead to the loop, and the fields that keep it going. */
  private String values(Spin spin) {
    List<String> values = new ArrayList<>();
    for (Legend.Input input : automaton.legend().inputs()) {
      BigInteger value = spin.model().getOrDefault(input.variable(), BigInteger.ZERO);
      if (value.signum() != 0) {
        values.add("input " + input.path() + " = " + value);
      }
    }
    for (Legend.Field field : automaton.legend().fields()) {
      if (spin.store().get(field.value()) instanceof Constant constant) {
        values.add(field.path() + " = " + constant.value());
      }
    }
    return values.isEmpty() ? "" : " (" + String.join(", ", values) + ")";
  }

  private static Refusal refusal(Loop loop, List<Integer> cycle, String cause, List<String> more) {
    Set<String> distinct = new LinkedHashSet<>();
    cycle.forEach(state -> distinct.add(loop.automaton().state(state).origin().state()));
    List<String> names = new ArrayList<>(distinct);
    if (names.size() > STATES_SHOWN) {
      names.subList(STATES_SHOWN, names.size()).clear();
      names.add("...");
    }
    names.add(names.get(0));
    List<String> notes = new ArrayList<>(List.of("loop: " + String.join(" -> ", names)));
    notes.addAll(more);
    return new Refusal(
        loop.automaton().state(cycle.get(0)).origin().position(),
        "state '" + names.get(0) + "' " + cause,
        notes.toArray(String[]::new));
  }
}
