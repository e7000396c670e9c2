package octopus.gen.present.wire;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import org.jspecify.annotations.Nullable;

/**
 * Tells which protocols the parsers expect at which offsets, by where the fields of their headers
 * end. A name only settles what the shape leaves open.
 */
final class ExpectedProtocols {
  /** The share of field boundaries that a header must have in common with a protocol. */
  private static final double ALIKE = 0.6;

  /** What a name is worth: enough for a header of the right size with any fields. */
  private static final double NAMED = ALIKE;

  private static final int ADDRESSES = Protocol.ETHERNET.slot("type").offset();

  private ExpectedProtocols() {}

  /** By offset in bits. Where the sides expect different protocols, the left one counts. */
  static NavigableMap<Integer, Protocol> of(Problem problem, Evidence.Counterexample example) {
    NavigableMap<Integer, Protocol> expected = new TreeMap<>();
    for (Side side : Side.values()) {
      Automaton automaton = problem.side(side);
      Map<String, BitSet> shapes = shapes(automaton.legend());
      Run run = example.run(side);
      for (Run.Firing firing : run.path()) {
        note(automaton.state(firing.state()), firing.cursor(), shapes, example.packet(), expected);
      }
      if (run.truncated()) {
        note(automaton.state(run.end()), run.consumed(), shapes, example.packet(), expected);
      }
    }
    return expected;
  }

  /** For each header, and each stack's next, the offsets at which fields of a fixed size end. */
  private static Map<String, BitSet> shapes(Legend legend) {
    Map<String, BitSet> shapes = new HashMap<>();
    for (Legend.Field field : legend.fields()) {
      if (field.header() != null && field.length() == null) {
        String path = field.header().path();
        BitSet ends = shapes.get(path);
        if (ends == null) {
          ends = new BitSet();
          shapes.put(path, ends);
          shapes.put(path.replace("[0]", ".next"), ends);
        }
        ends.set(Math.max(0, ends.length() - 1) + Math.max(1, field.value().width()));
      }
    }
    return shapes;
  }

  private static void note(
      State state,
      int cursor,
      Map<String, BitSet> shapes,
      Packet packet,
      Map<Integer, Protocol> expected) {
    if (state.needs() == 0 || cursor % 8 != 0) {
      return;
    }
    String path = state.origin().reads();
    BitSet ends = shapes.get(path);
    // A later piece of a header with a varbit says nothing.
    Protocol protocol = ends == null || ends.length() - 1 > state.needs() ? null : like(path, ends);
    if (protocol == null && isFrame(state, cursor, ends, packet)) {
      protocol = Protocol.ETHERNET;
    }
    if (protocol != null) {
      expected.putIfAbsent(cursor, protocol);
    }
  }

  private static @Nullable Protocol like(String path, BitSet ends) {
    String name = path.substring(path.indexOf('.') + 1).toLowerCase(Locale.ROOT);
    Protocol best = null;
    double bestScore = 0;
    for (Protocol protocol : Protocol.values()) {
      if (protocol.length() == ends.length() - 1 && !protocol.hint().isEmpty()) {
        int common = 0;
        for (Protocol.Slot slot : protocol.slots()) {
          common += ends.get(slot.offset() + slot.width()) ? 1 : 0;
        }
        double score =
            (double) common / (protocol.slots().size() + ends.cardinality() - common)
                + (name.contains(protocol.hint()) ? NAMED : 0);
        if (score >= ALIKE && score > bestScore) {
          best = protocol;
          bestScore = score;
        }
      }
    }
    return best;
  }

  /** Ethernet is also read as two addresses alone, as one block, or in pieces of any size. */
  private static boolean isFrame(State state, int cursor, @Nullable BitSet ends, Packet packet) {
    int length = Protocol.ETHERNET.length();
    if ((cursor == 0 && state.needs() == length)
        || (ends != null && ends.nextSetBit(0) == 48 && ends.nextSetBit(49) == ADDRESSES)) {
      return true;
    }
    return state.needs() >= 48
        && cursor + length <= packet.length()
        && Registry.ETHER_TYPES.protocol(packet.bits(cursor + ADDRESSES, 16).longValue()) != null;
  }
}
