package octopus.gen.present.explain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.present.explain.Explanation.Fact;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** The values of a run as it is replayed, with the statement that each came from. */
final class Store {
  /**
   * The last write to a variable.
   *
   * @param order how many writes came before it
   * @param extracted whether it was a part of reading a header
   */
  record Write(Position position, int cursor, int order, boolean extracted, List<Fact> from) {}

  /** Of a field wider than this, only the bits that were used are shown. */
  private static final int WIDE = 16;

  private final Names names;
  private final Packet packet;
  private final Map<Variable, BigInteger> values;
  private final Map<Variable, Write> writes = new HashMap<>();
  private int written;

  Store(Names names, Packet packet, Map<Variable, BigInteger> initial) {
    this.names = names;
    this.packet = packet;
    this.values = new HashMap<>(initial);
  }

  /** Evaluates terms until the store next changes. */
  Valuation valuation() {
    return new Valuation(values);
  }

  @Nullable Write write(Variable variable) {
    return writes.get(variable);
  }

  /** Makes the window and the choices of a firing visible. */
  void begin(Terms terms, State state, Run.Firing firing) {
    if (state.needs() > 0) {
      values.put(terms.window(state.needs()), packet.bits(firing.cursor(), state.needs()));
    }
    for (State.Choice choice : state.choices()) {
      values.put(
          choice.variable(), firing.chosen().getOrDefault(choice.variable(), BigInteger.ZERO));
    }
  }

  /**
   * Makes a firing's assignments.
   *
   * @param read what the state reads, if it does
   */
  void assign(State state, Run.Firing firing, Event.@Nullable Read read) {
    Valuation before = valuation();
    Map<Variable, Write> made = new HashMap<>();
    boolean setsUp = state.origin().state().isEmpty();
    for (State.Assignment assignment : state.assignments()) {
      Term value = Support.chosenArm(assignment.value(), before);
      if (!setsUp && !value.equals(assignment.variable())) {
        boolean extracted =
            read != null && read.header() != null && assignment.position().equals(read.position());
        List<Fact> from =
            extracted ? List.of() : facts(new Support(before).add(assignment.value()), read);
        made.put(
            assignment.variable(),
            new Write(assignment.position(), firing.cursor(), written++, extracted, from));
      }
    }
    writes.putAll(made);
    values.putAll(firing.written());
  }

  /** The values of a support by their names in the source, looking through temporaries. */
  List<Fact> facts(Support support, Event.@Nullable Read read) {
    Map<String, Fact> facts = new LinkedHashMap<>();
    // A stack's index says less than the field of the element that it picks.
    List<Slice> slices = new ArrayList<>(support.slices());
    slices.removeIf(slice -> names.isIndex((Variable) slice.base()));
    for (Slice slice : slices.isEmpty() ? support.slices() : slices) {
      boolean window = ((Variable) slice.base()).role() == Role.WINDOW;
      for (Fact fact : window && read != null ? inPacket(slice, read) : inStore(slice)) {
        facts.putIfAbsent(fact.name(), fact);
      }
    }
    return List.copyOf(facts.values());
  }

  private List<Fact> inStore(Slice slice) {
    Variable variable = (Variable) slice.base();
    String name = names.of(variable);
    Write write = writes.get(variable);
    BigInteger value = values.getOrDefault(variable, BigInteger.ZERO);
    if (name == null) {
      List<Fact> facts = new ArrayList<>();
      if (Names.isLength(variable)) {
        facts.add(new Fact("bits to read", value.toString(), null));
      }
      facts.addAll(write == null ? List.of() : write.from());
      return facts;
    }
    if (names.isEntryFlag(variable)) {
      return List.of();
    }
    Position at = write == null || write.extracted() ? null : write.position();
    if (variable.width() > WIDE && slice.width() < variable.width()) {
      BigInteger part = Values.truncate(value.shiftRight(slice.low()), slice.width());
      return List.of(
          new Fact(name + Notation.range(slice), Printable.value(part, slice.width()), at));
    }
    return List.of(new Fact(name, names.value(variable, value), at));
  }

  private List<Fact> inPacket(Slice slice, Event.Read read) {
    int from = read.cursor() + slice.base().width() - slice.end();
    List<Fact> facts = new ArrayList<>();
    for (Explanation.Field field : Decoding.fields(names, packet, read)) {
      if (field.offset() < from + slice.width() && from < field.offset() + field.length()) {
        facts.add(new Fact(read.name() + "." + field.name(), field.value(), null));
      }
    }
    if (facts.isEmpty() && !read.consumes()) {

      String value = Printable.value(packet.bits(from, slice.width()), slice.width());
      facts.add(new Fact(read.name() + Notation.range(slice), value, null));
    }
    return facts;
  }
}
