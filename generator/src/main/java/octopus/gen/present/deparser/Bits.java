package octopus.gen.present.deparser;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.translate.deparser.Emission;
import octopus.gen.trusted.translate.deparser.Header;

/** Bits as a string of binary digits. */
final class Bits {
  private Bits() {}

  static String of(Packet packet, int from) {
    int count = Math.max(0, packet.length() - from);
    return digits(count == 0 ? BigInteger.ZERO : packet.bits(from, count), count);
  }

  static String of(Header.Field field, Valuation values) {
    int count =
        field.length() == null
            ? Math.max(1, field.value().width())
            : values.of(field.length()).min(BigInteger.valueOf(field.value().width())).intValue();
    return digits(values.of(field.value()), count);
  }

  /** What a deparser emits. */
  static String of(List<Emission> emissions, Valuation values) {
    return emissions.stream()
        .filter(it -> values.holds(it.guard()))
        .flatMap(it -> it.header().fields().stream())
        .map(field -> of(field, values))
        .collect(Collectors.joining());
  }

  private static String digits(BigInteger number, int count) {
    return Values.truncate(number, count).setBit(count).toString(2).substring(1);
  }

  static Packet packet(String digits) {
    BitSet set = new BitSet();
    IntStream.range(0, digits.length()).forEach(i -> set.set(i, digits.charAt(i) == '1'));
    return Packet.of(set, digits.length());
  }
}
