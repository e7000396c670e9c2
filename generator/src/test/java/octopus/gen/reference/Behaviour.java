package octopus.gen.reference;

import java.util.Map;

/**
 * What a parser did with a packet.
 *
 * @param cursor how many bits it had consumed when it ended
 * @param ranOut whether it ended because the packet did
 * @param outputs each field of the {@code out} and {@code inout} parameters by its path, and each
 *     header's validity by its path and {@code .$valid}: an unsigned number, a varbit as {@code
 *     3w5}, the name of a member, {@link #ANY} or {@link #UNKNOWN}
 */
public record Behaviour(
    boolean accepted, String error, int cursor, boolean ranOut, Map<String, String> outputs) {
  /** A number that was never written, and so can be any. */
  public static final String ANY = "any value";

  /** Another value that P4 does not define. */
  public static final String UNKNOWN = "unknown";

  /** Adds the outputs in a value. A field of no bits is none. */
  static void flatten(String path, Value value, Map<String, String> outputs) {
    if (value instanceof Value.Compound compound) {
      if (compound.type().is(Type.Kind.HEADER)) {
        flatten(path + ".$valid", compound.valid(), outputs);
      }
      for (int i = 0; i < compound.parts().size(); i++) {
        flatten(compound.type().path(path, i), compound.parts().get(i), outputs);
      }
    } else if (value.type().isPlainEnum() || value.type().size(true) > 0) {
      outputs.put(path, shown(value));
    }
  }

  private static String shown(Value value) {
    if (value instanceof Value.Undefined undefined) {
      return undefined.free() && value.type() instanceof Type.Bits ? ANY : UNKNOWN;
    } else if (value instanceof Value.Varbits varbits) {
      return varbits.length() + "w" + varbits.bits();
    }
    return value.type().isPlainEnum()
        ? ((Type.Enumeration) value.type()).members().get(value.asInt())
        : value.bits().toString();
  }
}
