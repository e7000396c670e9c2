package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.present.explain.Explanation.Field;
import octopus.gen.present.explain.Explanation.Span;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;

/** Lays headers over the packet. A field shows what was read, whatever was assigned to it later. */
final class Decoding {
  private Decoding() {}

  static List<Span> spans(Trace trace) {
    List<Span> spans = new ArrayList<>();
    for (Event event : trace.events()) {
      if (event instanceof Event.Read read && read.complete()) {
        spans.add(
            new Span(
                read.name(),
                read.position(),
                read.cursor(),
                read.length(),
                read.consumes(),
                fields(trace.names(), trace.packet(), read)));
      }
    }
    return spans;
  }

  static List<Field> fields(Names names, Packet packet, Event.Read read) {
    Legend.Header header = read.header();
    if (header == null) {
      return List.of();
    }
    int variable = read.length();
    for (Legend.Field field : names.fieldsOf(header)) {
      variable -= field.length() == null ? width(field) : 0;
    }
    List<Field> fields = new ArrayList<>();
    int offset = read.cursor();
    for (Legend.Field field : names.fieldsOf(header)) {
      int length = field.length() == null ? width(field) : variable;
      if (length > 0 && offset + length <= read.end()) {
        String name = field.path().substring(header.path().length() + 1);
        String value = Printable.value(packet.bits(offset, length), length);
        fields.add(new Field(name, offset, length, value));
        offset += length;
      }
    }
    return fields;
  }

  private static int width(Legend.Field field) {
    return Math.max(1, field.value().width());
  }
}
