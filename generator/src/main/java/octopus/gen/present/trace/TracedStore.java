package octopus.gen.present.trace;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.trace.Event.Read;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** The values of a run as it is replayed, with the statement that each came from. */
public final class TracedStore {
  /** Of a field wider than this, only the bits that were used are shown. */
  private static final int WIDE = 16;

  private final Glossary names;
  private final Decoding decoding;
  private final SymbolicStore symbols;
  private final Map<Variable, BigInteger> values;
  private final Map<Variable, Write> latest = new HashMap<>();
  private final List<Write> history = new ArrayList<>();

  TracedStore(
      Glossary names, Decoding decoding, SymbolicStore symbols, Map<Variable, BigInteger> initial) {
    this.names = names;
    this.decoding = decoding;
    this.symbols = symbols;
    this.values = new HashMap<>(initial);
  }

  /** Evaluates terms until the store next changes. */
  Valuation valuation() {
    return new Valuation(values);
  }

  /** The last write to a variable. */
  public @Nullable Write write(Variable variable) {
    return latest.get(variable);
  }

  /** Every write, in order. */
  public List<Write> history() {
    return history;
  }

  /** A value as people write it, given what it is over the symbols. */
  public String text(Term term, Term symbolic, BigInteger value) {
    String usual = decoding.text(symbols.offset(symbolic), symbolic.width());
    return usual == null || !names.members(term).isEmpty() ? names.value(term, value) : usual;
  }

  /** Makes the window and the choices of a firing visible. */
  void begin(Map<Variable, BigInteger> given) {
    values.putAll(given);
  }

  /**
   * Makes a firing's assignments, here and in the symbolic store.
   *
   * @param read what the state reads, if it does
   */
  void assign(State state, Run.Firing firing, int hop, @Nullable Read read) {
    Valuation before = valuation();
    Map<Variable, Term> symbolic = symbols.fire(state, firing, variable -> true);
    int first = history.size();
    for (State.Assignment assignment : state.assignments()) {
      Variable variable = assignment.variable();
      if (Support.chosenArm(assignment.value(), before).equals(variable)) {
        continue;
      }
      Write.Kind kind = kind(state, assignment, read);
      Support used = new Support(before);
      if (kind != Write.Kind.SET_UP) {
        symbols.noteReads(used.add(assignment.value()).variables(), assignment.position());
      }
      history.add(
          new Write(
              variable,
              names.described(variable),
              kind,
              assignment.position(),
              hop,
              firing.cursor() + state.consumes(),
              history.size(),
              requireNonNull(firing.written().get(variable)),
              requireNonNull(symbolic.get(variable)),
              kind == Write.Kind.STATEMENT ? facts(used, read) : List.of(),
              sources(used)));
    }
    for (Write write : history.subList(first, history.size())) {
      latest.put(write.variable(), write);
    }
    values.putAll(firing.written());
    symbols.assign(symbolic);
  }

  private static Write.Kind kind(State state, State.Assignment assignment, @Nullable Read read) {
    if (state.origin().state().isEmpty()) {
      return Write.Kind.SET_UP;
    }
    return read != null && read.header() != null && assignment.position().equals(read.position())
        ? Write.Kind.EXTRACT
        : Write.Kind.STATEMENT;
  }

  private List<Write> sources(Support used) {
    List<Write> sources = new ArrayList<>();
    for (Variable variable : used.variables()) {
      Write source = latest.get(variable);
      if (source != null) {
        sources.add(source);
      }
    }
    return sources;
  }

  /** The values of a support by their names in the source, looking through temporaries. */
  List<Fact> facts(Support support, @Nullable Read read) {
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
    Write write = latest.get(variable);
    BigInteger value = values.getOrDefault(variable, BigInteger.ZERO);
    if (name == null) {
      List<Fact> facts = new ArrayList<>();
      if (Glossary.isLength(variable)) {
        facts.add(Fact.plain("bits to read", value.toString()));
      }
      facts.addAll(write == null ? List.of() : write.from());
      return facts;
    }
    if (names.isEntryFlag(variable)) {
      return List.of();
    }
    Position at = write == null || write.kind() != Write.Kind.STATEMENT ? null : write.position();
    if (variable.width() > WIDE && slice.width() < variable.width()) {
      BigInteger part = Values.truncate(value.shiftRight(slice.low()), slice.width());
      String literal = Printable.value(part, slice.width());
      String usual = decoding.text(symbols.offset(symbols.of(slice)), slice.width());
      return List.of(
          new Fact(name + Notation.range(slice), literal, usual == null ? literal : usual, at));
    }
    String text = text(variable, symbols.of(variable), value);
    return List.of(new Fact(name, names.value(variable, value), text, at));
  }

  private List<Fact> inPacket(Slice slice, Read read) {
    int from = read.cursor() + slice.base().width() - slice.end();
    List<Fact> facts = new ArrayList<>();
    for (Span.Field field : decoding.fields(read)) {
      if (field.offset() < from + slice.width() && from < field.offset() + field.length()) {
        facts.add(new Fact(read.name() + "." + field.name(), field.value(), field.text(), null));
      }
    }
    if (facts.isEmpty() && !read.consumes()) {
      Span.Field bits = decoding.field(read.name() + Notation.range(slice), from, slice.width());
      facts.add(new Fact(bits.name(), bits.value(), bits.text(), null));
    }
    return facts;
  }
}
