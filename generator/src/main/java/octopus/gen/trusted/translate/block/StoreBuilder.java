package octopus.gen.trusted.translate.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Place;
import org.jspecify.annotations.Nullable;

/** Gives out the variables of one side, and remembers what they stand for. */
public final class StoreBuilder {
  /** No packet is long enough for an offset to wrap. */
  private static final int OFFSET_WIDTH = 64;

  private final Terms terms;
  private final Side side;
  private final Map<String, Integer> uses = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final List<Variable> variables = new ArrayList<>();
  private final Set<Variable> scratch = new HashSet<>();
  private final Set<Variable> ofFunctions = new HashSet<>();
  private final List<Declared> declared = new ArrayList<>();

  private @Nullable Variable externState;

  public final Variable error;

  /** The number of bits before the payload, which a claim needs when both sides reject. */
  public final Variable offset;

  /** Whose a variable is. */
  public enum Owner {
    /** An {@code out} or {@code inout} parameter of the top parser. */
    OUTPUT,
    /** A local, or a sub-parser's parameter. */
    PARSER,
    /** Part of a function's frame. Such a variable seldom outlives its block. */
    FUNCTION
  }

  /** A P4 variable, with one store variable for each cell of its layout. */
  public record Declared(
      String path, Owner owner, List<CellLayout.Cell> cells, List<Variable> variables) {}

  StoreBuilder(Terms terms, Side side) {
    this.terms = terms;
    this.side = side;
    this.error = named("$error", Codes.WIDTH);
    this.offset = scratch("$offset", OFFSET_WIDTH);
  }

  public Place declare(String name, Type type, Owner owner, Position position) {
    if (variables.size() + CellLayout.size(type) > 2 * Bounds.FIELDS) {
      throw Bounds.exceeded(position, "the number of fields in the parser", Bounds.FIELDS);
    }
    String path = unique(name);
    List<CellLayout.Cell> cells = CellLayout.cells(type);
    List<Variable> own = new ArrayList<>(cells.size());
    for (CellLayout.Cell cell : cells) {
      own.add(add(path + cell.name(), cell.width()));
      if (owner == Owner.FUNCTION || cell.isNote()) {
        scratch.add(own.get(own.size() - 1));
      }
    }
    if (owner == Owner.FUNCTION) {
      ofFunctions.addAll(own);
    }
    declared.add(new Declared(path, owner, cells, own));
    return Place.of(terms, type, path, Place.Access.WRITE, new ArrayList<>(own));
  }

  /** A variable that the source does not declare. Its name must have a {@code $} in it. */
  public Variable named(String name, int width) {
    return add(unique(name), width);
  }

  /** Likewise, but one that is left out of the automaton unless something reads it. */
  public Variable scratch(String name, int width) {
    Variable variable = named(name, width);
    scratch.add(variable);
    return variable;
  }

  /** A scratch variable that holds what externs keep from one call to the next. */
  public Variable externState(int width) {
    externState = scratch("$externs", width);
    return externState;
  }

  boolean isExternState(Variable variable) {
    return variable.equals(externState);
  }

  /** A field {@code a.b} and a local {@code b} of a function {@code a} must not be one variable. */
  private Variable add(String name, int width) {
    String free = name;
    while (!taken.add(free)) {
      free += "'";
    }
    Variable variable = terms.variable(side.store(), free, width);
    variables.add(variable);
    return variable;
  }

  private String unique(String name) {
    Integer before = uses.get(name);
    int count = before == null ? 1 : before + 1;
    uses.put(name, count);
    return count == 1 ? name : name + "#" + count;
  }

  /** A scratch variable that is part of a function's frame. */
  public Variable ofFunction(String name, int width) {
    Variable variable = scratch(name, width);
    ofFunctions.add(variable);
    return variable;
  }

  public boolean isOfFunction(Variable variable) {
    return ofFunctions.contains(variable);
  }

  /** The fields of the header that holds a field, in order; none if no header does. */
  public List<Variable> fieldsBeside(Variable field) {
    List<Variable> fields = new ArrayList<>();
    for (Declared owner : declared) {
      int at = owner.variables().indexOf(field);
      int header = at < 0 ? -1 : owner.cells().get(at).header();
      for (int i = 0; header >= 0 && i < owner.cells().size(); i++) {
        if (owner.cells().get(i).header() == header
            && owner.cells().get(i).use() == CellLayout.Use.VALUE) {
          fields.add(owner.variables().get(i));
        }
      }
    }
    return fields;
  }

  boolean isScratch(Variable variable) {
    return scratch.contains(variable);
  }

  /** In the order in which they were given out. */
  public List<Variable> variables() {
    return variables;
  }

  public List<Declared> declared() {
    return declared;
  }
}
