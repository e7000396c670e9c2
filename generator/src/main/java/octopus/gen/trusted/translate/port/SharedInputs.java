package octopus.gen.trusted.translate.port;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Value;

/**
 * Names the inputs. The two sides share an input by giving it the same name, which holds a
 * parameter's position or a value set's name, then a path, then a type.
 */
public final class SharedInputs {
  private final Terms terms;
  private final String parser;
  private final ControlPlaneNames names;
  private final Map<Variable, Variable> aliases;
  private final Set<String> ambiguous;
  private final Map<Variable, Legend.Input> legend = new LinkedHashMap<>();
  private final Map<Variable, Type> types = new LinkedHashMap<>();
  private final List<Port.Input> ofParameters = new ArrayList<>();

  /** For each declared name of a value set, the control-plane names of the sets that have it. */
  private final Map<String, Set<String>> valueSets = new LinkedHashMap<>();

  /**
   * Inputs for one translation.
   *
   * @param parser the top parser's name
   * @param aliases inputs of parameters that are to be others
   * @param ambiguous names that more than one value set is known to have
   */
  public SharedInputs(
      Terms terms, String parser, Map<Variable, Variable> aliases, Set<String> ambiguous) {
    this.terms = terms;
    this.parser = parser;
    this.names = new ControlPlaneNames(parser);
    this.aliases = aliases;
    this.ambiguous = ambiguous;
  }

  /** What the kind of a scalar or varbit is called. Only values of one kind can be compared. */
  public static String kindOf(Type type) {
    Type plain = type.representation();
    return plain instanceof Type.Enumeration ? "enum" : plain.toString();
  }

  /** The value that the architecture gives to the parameter at an index. */
  public Value.Data parameter(int index, Parameter parameter, Type type) {
    List<CellLayout.Cell> cells = CellLayout.cells(type);
    List<Term> values = new ArrayList<>(cells.size());
    Term taken = terms.bool(false);
    for (CellLayout.Cell cell : cells) {
      if (cell.use() == CellLayout.Use.MARK || cell.use() == CellLayout.Use.NEXT) {
        values.add(terms.constant(cell.width(), cell.use() == CellLayout.Use.MARK ? 1 : 0));
        continue;
      }
      Term value = input(index, parameter.name(), cell);
      if (cell.use() == CellLayout.Use.VALID && cell.union() >= 0) {
        // At most one member of a union is valid.
        taken = cell.union() == values.size() ? terms.bool(false) : taken;
        Term valid = terms.and(value, terms.not(taken));
        taken = terms.or(taken, value);
        value = valid;
      } else if (parameter.direction() != Parameter.Direction.INOUT
          && cell.type() instanceof Type.Enumeration plain
          && plain.underlying() == null) {
        value = member(value, plain);
      }
      values.add(value);
    }
    return new Value.Data(type, values);
  }

  private Variable input(int index, String root, CellLayout.Cell cell) {
    String kind = cell.use() == CellLayout.Use.VALID ? "bool" : kindOf(cell.type());
    String name = "#" + (index + 1) + cell.name() + ":" + kind;
    Variable own = terms.variable(Role.INPUT, name, cell.width());
    Variable variable = aliases.getOrDefault(own, own);
    legend.put(variable, new Legend.Input(root + cell.name(), variable));
    types.put(variable, cell.type());
    ofParameters.add(new Port.Input(index, cell.name(), kind, variable));
    return variable;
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
    return other("packet.", "length()", Type.Bits.BIT_32);
  }

  /** Whether {@code setValid} clears the fields of an invalid header, where no target says. */
  public Term setValidClears() {
    return other("target.", "setValid.clears", Type.Simple.BOOL);
  }

  /** A part of an entry of a value set. */
  public Term entry(String path, Type scalar) {
    return other("set.", path, scalar);
  }

  private Term other(String owner, String path, Type scalar) {
    String name = owner + path + ":" + kindOf(scalar);
    Variable variable = terms.variable(Role.INPUT, name, CellLayout.width(scalar));
    legend.put(variable, new Legend.Input(path, variable));
    types.put(variable, scalar);
    return variable;
  }

  /**
   * The name under which a value set is shared: its {@code @name}, or else its declared name. The
   * path of instances before that, which p4c writes into {@code @name}, is dropped unless it is
   * needed to tell two sets apart.
   */
  public String nameOf(Declaration.ValueSet set, String prefix) {
    String given = set.name();
    for (Annotation annotation : set.annotations()) {
      if (annotation.name().equals("name") && annotation.text() != null) {
        given = annotation.text();
      }
    }
    String full = prefix + given;
    String name = given;
    if (given.startsWith(".")) {
      name = given.substring(1);
      full = name;
    } else if (prefix.isEmpty() && given.startsWith(parser + ".")) {
      name = given.substring(given.lastIndexOf('.') + 1);
      full = given.substring(parser.length() + 1);
    }
    Set<String> owners = valueSets.get(name);
    if (owners == null) {
      owners = new HashSet<>();
      valueSets.put(name, owners);
    }
    owners.add(full);
    return ambiguous.contains(name) ? full : name;
  }

  /** The names that more than one value set turned out to have. */
  public Set<String> ambiguous() {
    Set<String> names = new HashSet<>();
    for (Map.Entry<String, Set<String>> owners : valueSets.entrySet()) {
      if (owners.getValue().size() > 1) {
        names.add(owners.getKey());
      }
    }
    return names;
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
