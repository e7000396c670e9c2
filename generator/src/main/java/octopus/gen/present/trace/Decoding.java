package octopus.gen.present.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.trace.Event.Read;
import octopus.gen.present.wire.Dissection;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import org.jspecify.annotations.Nullable;

/** Lays headers over the packet. A field shows what was read, whatever was assigned to it later. */
public final class Decoding {
  private final Glossary names;
  private final Packet packet;
  private final Dissection dissection;

  Decoding(Glossary names, Packet packet, Dissection dissection) {
    this.names = names;
    this.packet = packet;
    this.dissection = dissection;
  }

  /** The reads that were completed. */
  public List<Span> spans(List<Event> events) {
    List<Span> spans = new ArrayList<>();
    for (Event event : events) {
      if (event instanceof Read it && it.complete()) {
        spans.add(
            new Span(
                it.name(), it.position(), it.cursor(), it.length(), it.consumes(), fields(it)));
      }
    }
    return spans;
  }

  /**
   * Some bits of the packet as the first candidates that hold them, or slices of those. Where none
   * does they are named by their place.
   */
  List<Span.Field> named(List<Span.Field> candidates, BitSet bits) {
    BitSet rest = bits.get(0, packet.length());
    List<Span.Field> named = new ArrayList<>();
    for (Span.Field field : candidates) {
      if (field.meets(rest)) {
        int end = field.offset() + field.length();
        int from = rest.nextSetBit(field.offset());
        int to = rest.previousSetBit(end - 1) + 1;
        String range = to - from == field.length() ? "" : Notation.range(end - from, end - to);
        named.add(field(field.name() + range, from, to - from));
        rest.clear(from, to);
      }
    }
    for (int from = rest.nextSetBit(0); from >= 0; from = rest.nextSetBit(from)) {
      int length = rest.nextClearBit(from) - from;
      String name = "the " + Printable.length(length) + " at " + Printable.offset(from);
      named.add(field(name, from, length));
      from += length;
    }
    return named;
  }

  List<Span.Field> fields(Read read) {
    Legend.Header header = read.header();
    if (header == null) {
      return List.of();
    }
    int variable = read.length();
    for (Legend.Field field : names.fieldsOf(header)) {
      variable -= field.length() == null ? width(field) : 0;
    }
    List<Span.Field> fields = new ArrayList<>();
    int offset = read.cursor();
    for (Legend.Field field : names.fieldsOf(header)) {
      int length = field.length() == null ? width(field) : variable;
      if (length > 0 && offset + length <= read.end()) {
        fields.add(field(field.path().substring(header.path().length() + 1), offset, length));
        offset += length;
      }
    }
    return fields;
  }

  Span.Field field(String name, int offset, int length) {
    String value = Printable.value(packet.bits(offset, length), length);
    String text = text(offset, length);
    return new Span.Field(name, offset, length, value, text == null ? value : text);
  }

  /** Some bits as people write them; null unless they are a field of a usual protocol. */
  @Nullable String text(int offset, int length) {
    return dissection.text(offset, length);
  }

  private static int width(Legend.Field field) {
    return Math.max(1, field.value().width());
  }
}
