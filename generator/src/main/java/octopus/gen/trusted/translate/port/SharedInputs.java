package octopus.gen.trusted.translate.port;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Names the inputs. The two sides share an input by giving it the same name, which holds a
 * parameter's position or a value set's name, then a path, then a type.
 */
public final class SharedInputs {

  private final Terms terms;

  private final ControlPlaneNames names;
  private final Map<Variable, Term> aliases;
  private final SetInputs valueSets;
  private final Map<Variable, Legend.Input> legend = new LinkedHashMap<>();
  private final Map<Variable, Type> types = new LinkedHashMap<>();
  private final List<Port.Input> ofParameters = new ArrayList<>();

  /** The inputs of one translation of the top parser of this name. */
  public SharedInputs(Terms terms, String parser, InputPairing pairing) {
    this.terms = terms;
    this.names = new ControlPlaneNames(parser);
    this.aliases = pairing.parameters();
    this.valueSets = new SetInputs(terms, this, pairing.valueSets());
  }

  /** What the kind of a scalar or varbit is called. Only values of one kind can be compared. */
  public static String kindOf(Type type) {
    Type plain = type.representation();
    return plain instanceof Type.Enumeration ? "enum" : plain.toString();
  }

  /**
   * The value that the architecture gives to the parameter at an index.
   *
   * @param cleared what it holds if it is user metadata that the target clears
   * @param mayReturn whether the packet may have come round again, and so have brought back the
   *     fields that are in a {@code @field_list}
   */
  public Value.Data parameter(
      int index, Parameter parameter, Type type, Value.@Nullable Data cleared, boolean mayReturn) {
    BitSet kept =
        cleared == null || !mayReturn ? new BitSet() : CellLayout.annotated(type, "field_list");
    List<CellLayout.Cell> cells = CellLayout.cells(type);
    List<Term> values = new ArrayList<>(cells.size());
    // For each union, the cells that say which member is valid. They are in the order of their
    // inputs' names, which are the same on both sides.
    Map<Integer, Map<String, Integer>> unions = new LinkedHashMap<>();
    for (CellLayout.Cell cell : cells) {
      if (cleared != null && !kept.get(values.size())) {
        values.add(cleared.cells().get(values.size()));
        continue;
      }
      if (cell.isNote() || cell.use() == CellLayout.Use.NEXT) {
        values.add(terms.constant(cell.width(), cell.use() == CellLayout.Use.MARK ? 1 : 0));
        continue;
      }
      Term value = input(index, parameter.name(), cell);
      if (cell.use() == CellLayout.Use.VALID && cell.union() >= 0) {
        unions
            .computeIfAbsent(cell.union(), first -> new TreeMap<>())
            .put(((Variable) value).name(), values.size());
      } else if (parameter.direction() != Parameter.Direction.INOUT
          && cell.type() instanceof Type.Enumeration plain
          && plain.underlying() == null) {
        value = member(value, plain);
      }
      values.add(value);
    }
    for (Map<String, Integer> members : unions.values()) {
      keepFirst(members.values(), values);
    }
    return new Value.Data(type, values);
  }

  /** At most one member of a union is valid. */
  private void keepFirst(Collection<Integer> validities, List<Term> values) {
    Term taken = terms.bool(false);
    for (int cell : validities) {
      Term asked = values.get(cell);
      values.set(cell, terms.and(asked, terms.not(taken)));
      taken = terms.or(taken, asked);
    }
  }

  private Term input(int index, String root, CellLayout.Cell cell) {
    String kind = cell.use() == CellLayout.Use.VALID ? "bool" : kindOf(cell.type());
    String name = "#" + (index + 1) + cell.name() + ":" + kind;
    Variable own = terms.variable(Role.INPUT, name, cell.width());
    ofParameters.add(new Port.Input(index, cell.name(), kind, own));
    Term value = aliases.getOrDefault(own, own);
    int top = value.width();
    for (Term part : Slice.parts(value)) {
      String bits = part.equals(value) ? "" : "[" + (top - 1) + ":" + (top - part.width()) + "]";
      listed((Variable) Slice.of(part).base(), root + cell.name() + bits, cell.type());
      top -= part.width();
    }
    return value;
  }

  /** A number that is no member's stands for the member that is first in the alphabet. */
  private Term member(Term input, Type.Enumeration type) {
    Term value = null;
    for (BigInteger number : new TreeMap<>(type.members()).values()) {
      Term code = terms.constant(input.width(), number);
      value = value == null ? code : terms.ite(terms.equal(input, code), code, value);
    }
    return value == null ? input : value;
  }

  public ControlPlaneNames names() {
    return names;
  }

  public Term packetLength() {
    return listed(
        terms.variable(Role.INPUT, "packet.length():bit<32>", Integer.SIZE),
        Legend.Input.LENGTH,
        Type.Bits.BIT_32);
  }

  /** Whether {@code setValid} clears the fields of an invalid header, where no target says. */
  public Term setValidClears() {
    return ofTarget("setValid.clears", Type.Simple.BOOL);
  }

  /** Something of the target's that both sides meet alike, such as what an earlier packet left. */
  public Term ofTarget(String key, String path, Type scalar) {
    String name = "target." + key + ":" + kindOf(scalar);
    return listed(terms.variable(Role.INPUT, name, CellLayout.width(scalar)), path, scalar);
  }

  /** The same, under one name. */
  public Term ofTarget(String path, Type scalar) {
    return ofTarget(path, path, scalar);
  }

  /** Bits that Tofino puts before a frame. The sides share them by name, whatever their path. */
  public Term ofWire(String name, String path, int width) {
    Type type = new Type.Bits(width, false);
    return listed(terms.variable(Role.INPUT, "wire." + name + ":" + type, width), path, type);
  }

  public SetInputs valueSets() {
    return valueSets;
  }

  /** Notes what this side calls an input. */
  Variable listed(Variable input, String path, Type type) {
    legend.put(input, new Legend.Input(path, input));
    types.put(input, type);
    return input;
  }

  public List<Legend.Input> legend() {
    return List.copyOf(legend.values());
  }

  /** The type of the scalar, varbit or header that each input belongs to. */
  public Map<Variable, Type> types() {
    return types;
  }

  public List<Port.Input> ofParameters() {
    return ofParameters;
  }
}
