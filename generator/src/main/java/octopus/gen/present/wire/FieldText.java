package octopus.gen.present.wire;

import java.math.BigInteger;
import java.util.HexFormat;
import java.util.StringJoiner;
import octopus.gen.present.packet.Printable;

/** How people write the value of a field. */
enum FieldText {
  DECIMAL,
  HEX,
  MAC,
  IPV4,
  IPV6,
  ETHER_TYPE,
  IP_PROTOCOL;

  String of(BigInteger value, int width) {
    return switch (this) {
      case DECIMAL -> value.toString();
      case HEX -> Printable.value(value, width);
      case MAC -> joined(value, 6, ":");
      case IPV4 -> joined(value, 4, ".");
      case IPV6 -> groups(value);
      case ETHER_TYPE -> Printable.value(value, width) + name(Registry.ETHER_TYPES, value);
      case IP_PROTOCOL -> value + name(Registry.IP_PROTOCOLS, value);
    };
  }

  private String joined(BigInteger value, int bytes, String separator) {
    StringJoiner text = new StringJoiner(separator);
    for (int i = bytes - 1; i >= 0; i--) {
      byte octet = value.shiftRight(8 * i).byteValue();
      text.add(this == MAC ? HexFormat.of().toHexDigits(octet) : String.valueOf(octet & 0xff));
    }
    return text.toString();
  }

  /** RFC 5952: the first longest run of two or more zero groups is left out. */
  private static String groups(BigInteger address) {
    StringBuilder text = new StringBuilder(":");
    for (int i = 7; i >= 0; i--) {
      text.append(Integer.toHexString(address.shiftRight(16 * i).intValue() & 0xffff)).append(':');
    }
    for (int zeros = 8; zeros >= 2; zeros--) {
      int from = text.indexOf(":0".repeat(zeros) + ":");
      if (from >= 0) {
        String after = text.substring(from + 2 * zeros + 1);
        return (from == 0 ? "" : text.substring(1, from))
            + "::"
            + (after.isEmpty() ? "" : after.substring(0, after.length() - 1));
      }
    }
    return text.substring(1, text.length() - 1);
  }

  private static String name(Registry registry, BigInteger number) {
    Registry.Entry entry = registry.entry(number.longValue());
    return entry == null ? "" : " (" + entry.name() + ")";
  }
}
