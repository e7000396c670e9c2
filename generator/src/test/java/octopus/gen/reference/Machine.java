package octopus.gen.reference;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.source.Position;

/** What one run has besides its variables: the packet, the target and the inputs. */
final class Machine {
  final World world;
  private final Semantics semantics;
  private final String packet;
  private int cursor;
  private boolean supposing;

  /** A hash of the calls of externs with no model. */
  int history;

  /** Whether the packet was too short for a read. */
  boolean ranOut;

  /** How many of the packet's bits were needed. */
  int farthest;

  /** The statements and cases that were reached, by which a search can tell a new path. */
  final Set<Position> visited = new HashSet<>();

  /** The parts of the packet that were read as one field. */
  final List<Span> fields = new ArrayList<>();

  /** What the parser left in its parameters, by their names. */
  final Map<String, Value> parsed = new HashMap<>();

  final StringBuilder emitted = new StringBuilder();

  record Span(int offset, int width) {}

  /** The packet is zeros and ones. */
  Machine(Semantics semantics, String packet, World world) {
    this.semantics = semantics;
    this.packet = packet;
    this.world = world;
  }

  boolean isBmv2() {
    return semantics.target() == Target.BMV2;
  }

  boolean setValidClears() {
    return semantics.target() == null
        ? world.number("setValid.clears", Type.Simple.BOOL).holds()
        : isBmv2();
  }

  /** On BMv2, a header holds the fields of some earlier packet. */
  Value uninitialised(Type type) {
    if (isBmv2()) {
      return Values.byDefault(type);
    }
    return semantics.uninitialisedZero() ? Values.zero(type) : Values.unwritten(type);
  }

  void visit(Position position) {
    visited.add(position);
  }

  /** Evaluates only for a type: meanwhile nothing is called, read or rejected. */
  <T> T supposing(Supplier<T> evaluation) {
    boolean before = supposing;
    supposing = true;
    T result = evaluation.get();
    supposing = before;
    return result;
  }

  boolean isSupposing() {
    return supposing;
  }

  /** A condition or an index, for which any value will do if only a type is wanted. */
  Value settled(Value value) {
    return supposing && value instanceof Value.Undefined ? Values.zero(value.type()) : value;
  }

  int length() {
    return packet.length();
  }

  int cursor() {
    return cursor;
  }

  void require(long bits) {
    if (bits > packet.length() - cursor) {
      ranOut = true;
      throw new Ending.Rejected("PacketTooShort");
    }
    farthest = Math.max(farthest, cursor + (int) bits);
  }

  void consume(long bits) {
    require(bits);
    cursor += (int) bits;
  }

  /** The value that lies at the cursor, with its headers valid and a varbit of a given length. */
  Value peek(Type type, int varbits) {
    require(type.size(false) + varbits);
    int start = cursor;
    Value value =
        Values.filled(
            type,
            Value.of(true),
            scalar -> {
              int width = scalar instanceof Type.Varbit ? varbits : scalar.size(true);
              BigInteger bits = new BigInteger("0" + packet.substring(cursor, cursor + width), 2);
              fields.add(new Span(cursor, width));
              cursor += width;
              return scalar instanceof Type.Varbit
                  ? new Value.Varbits(scalar, bits, width)
                  : Value.of(scalar, bits);
            });
    cursor = start;
    return value;
  }
}
