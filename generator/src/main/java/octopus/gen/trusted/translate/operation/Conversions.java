package octopus.gen.trusted.translate.operation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Values;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.type.Aggregates;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** Gives values their types: implicit conversions, casts, and initial and default values. */
public final class Conversions {
  private final Terms terms;
  private final Memory memory;
  private final boolean zero;

  public Conversions(Memory memory, boolean uninitialisedZero) {
    this.terms = memory.terms();
    this.memory = memory;
    this.zero = uninitialisedZero;
  }

  /** A scalar that counts as written. */
  public Value.Data scalar(Type type, Term term) {
    return new Value.Data(type, List.of(term, terms.bool(true)));
  }

  public Value.Data bool(Term formula) {
    return scalar(Type.Simple.BOOL, formula);
  }

  public Value.Data number(Type type, BigInteger number) {
    return CellLayout.size(type) == 0
        ? new Value.Data(type, List.of())
        : scalar(type, terms.constant(CellLayout.width(type), number));
  }

  public Term condition(Value value, Position position) {
    return convert(value, Type.Simple.BOOL, position).term();
  }

  /** The number that an {@code int} or a constant bit-string is, and otherwise null. */
  public static @Nullable BigInteger known(Value value) {
    if (value instanceof Value.Int number) {
      return number.value();
    }
    if (value instanceof Value.Data data
        && data.type().representation() instanceof Type.Bits bits) {
      if (bits.width() == 0) {
        return BigInteger.ZERO;
      }
      if (data.term() instanceof Constant constant) {
        return bits.signed() ? Values.signed(constant.value(), bits.width()) : constant.value();
      }
    }
    return null;
  }

  /** Converts to the type of a parameter or a constant, which need not be one of data. */
  public Value bind(Value value, Type type, Position position) {
    if (type.isData()) {
      return convert(value, type, position);
    }
    BigInteger number = known(value);
    if (type == Type.Simple.INTEGER && number != null) {
      return new Value.Int(number);
    }
    if (type == Type.Simple.ANY
        || (type == Type.Simple.STRING && value instanceof Value.Text)
        || (type instanceof Type.Opaque && !(value instanceof Value.Data))
        || (type instanceof Type.Extern extern
            && value instanceof Value.ExternObject object
            && extern.declaration().name().equals(object.type().declaration().name()))) {
      return value;
    }
    throw mismatch(value, type, position);
  }

  /** Converts as an assignment does. */
  public Value.Data convert(Value value, Type type, Position position) {
    if (value instanceof Value.Data data) {
      if (Type.same(data.type().representation(), type) || Type.same(data.type(), type)) {
        return new Value.Data(type, data.cells());
      }
      if (data.type().is(Type.Kind.TUPLE)) {
        return filled(new Value.Listed(List.copyOf(data.parts()), null, false), type, position);
      }
    } else if (value instanceof Value.Int number && type instanceof Type.Bits) {
      return number(type, number.value());
    } else if (value instanceof Value.Listed listed) {
      return filled(listed, type, position);
    } else if (value instanceof Value.Either either) {
      return choice(
          either.condition(),
          convert(either.then(), type, position),
          convert(either.otherwise(), type, position));
    } else if (value == Value.Word.DEFAULT) {
      return defaultOf(type);
    } else if (value == Value.Word.INVALID
        && (type.is(Type.Kind.HEADER) || type.is(Type.Kind.UNION))) {
      return uninitialised(type, "{#}");
    }
    throw mismatch(value, type, position);
  }

  /** The same, and a scalar then counts as written even if it was copied from one that is not. */
  public Value.Data assigned(Value value, Type type, Position position) {
    Value.Data data = convert(value, type, position);
    return type.isScalar() && !data.cells().isEmpty() ? scalar(type, data.term()) : data;
  }

  public Value.Data choice(Term condition, Value.Data then, Value.Data otherwise) {
    List<Term> cells = new ArrayList<>(then.cells().size());
    for (int i = 0; i < then.cells().size(); i++) {
      cells.add(terms.ite(condition, then.cells().get(i), otherwise.cells().get(i)));
    }
    return new Value.Data(then.type(), cells);
  }

  /** The type that a value has by itself, or null if it takes one from where it is used. */
  public static @Nullable Type typeOf(Value value, Position position) {
    if (value instanceof Value.Data data) {
      return data.type();
    } else if (value instanceof Value.ExternObject object) {
      return object.type();
    } else if (value instanceof Value.Listed listed && listed.names() == null && !listed.rest()) {
      List<Type> elements = new ArrayList<>();
      for (Value element : listed.elements()) {
        Type type = typeOf(element, position);
        if (type == null || !type.isData()) {
          return null;
        }
        elements.add(type);
      }
      return Aggregates.tuple(elements, position);
    }
    return null;
  }

  private Value.Data filled(Value.Listed listed, Type type, Position position) {
    List<Term> cells = new ArrayList<>(CellLayout.size(type));
    List<Type> parts = new ArrayList<>();
    List<Value> elements = listed.elements();
    if (type instanceof Type.Aggregate aggregate && !type.is(Type.Kind.UNION)) {
      for (Type.Field field : aggregate.fields()) {
        parts.add(field.type());
      }
      if (listed.names() != null) {
        elements = inFieldOrder(listed, listed.names(), aggregate, position);
      }
      if (type.is(Type.Kind.HEADER)) {
        cells.add(terms.bool(true));
        cells.add(terms.constant(CellLayout.prefillsWidth(aggregate), 0));
      }
    } else if (type instanceof Type.Array array && listed.names() == null) {
      parts = Collections.nCopies(array.size(), array.element());
      if (array.isStack()) {
        cells.add(terms.constant(CellLayout.indexWidth(array), array.size()));
      }
    } else {
      throw mismatch(listed, type, position);
    }
    if (elements.size() > parts.size() || (elements.size() < parts.size() && !listed.rest())) {
      throw new Refusal(
          position, type + " needs " + parts.size() + " values, not " + elements.size());
    }
    for (int i = 0; i < parts.size(); i++) {
      Value element = i < elements.size() ? elements.get(i) : Value.Word.DEFAULT;
      cells.addAll(assigned(element, parts.get(i), position).cells());
    }
    return new Value.Data(type, cells);
  }

  private static List<Value> inFieldOrder(
      Value.Listed listed, List<String> names, Type.Aggregate type, Position position) {
    Map<String, Value> given = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      if (!type.byName().containsKey(names.get(i))) {
        throw new Refusal(position, type + " has no field '" + names.get(i) + "'");
      }
      if (given.put(names.get(i), listed.elements().get(i)) != null) {
        throw new Refusal(position, "the field '" + names.get(i) + "' is given twice");
      }
    }
    List<Value> ordered = new ArrayList<>();
    for (Type.Field field : type.fields()) {
      if (!listed.rest() && !given.containsKey(field.name())) {
        throw new Refusal(position, "the field '" + field.name() + "' is given no value");
      }
      ordered.add(given.getOrDefault(field.name(), Value.Word.DEFAULT));
    }
    return ordered;
  }

  /** {@code (type) value}. */
  public Value cast(Value value, Type type, Position position) {
    if (value instanceof Value.Either either && type.isData()) {
      return choice(
          either.condition(),
          convert(cast(either.then(), type, position), type, position),
          convert(cast(either.otherwise(), type, position), type, position));
    }
    Type from = value instanceof Value.Data data ? data.type().representation() : null;
    if (type.representation() instanceof Type.Bits to) {
      BigInteger number = known(value);
      if (from instanceof Type.Bits bits
          && bits.signed() != to.signed()
          && bits.width() != to.width()) {
        throw new Refusal(
            position,
            "one cast cannot change both width and sign, as from " + from + " to " + to,
            "cast twice");
      } else if (number != null || (from instanceof Type.Bits && to.width() == 0)) {
        return number(type, number == null ? BigInteger.ZERO : number);
      } else if (from instanceof Type.Bits bits) {
        return scalar(type, terms.resize(((Value.Data) value).term(), to.width(), bits.signed()));
      } else if (from == Type.Simple.BOOL && to.width() == 1 && !to.signed()) {
        return scalar(type, bit(((Value.Data) value).term()));
      }
    } else if (type == Type.Simple.BOOL) {
      if (value instanceof Value.Int number
          && number.value().signum() >= 0
          && number.value().bitLength() <= 1) {
        return bool(terms.bool(number.value().signum() > 0));
      } else if (from instanceof Type.Bits bits && bits.width() == 1 && !bits.signed()) {
        return bool(isSet(((Value.Data) value).term()));
      }
    }
    if (from != null && from.isScalar() && !Type.same(from, type) && type.isData()) {
      throw new Refusal(position, value.describe() + " cannot be cast to " + type);
    }
    return bind(value, type, position);
  }

  /** A Boolean as a packet holds it. */
  public Term bit(Term formula) {
    return terms.ite(formula, terms.constant(1, 1), terms.constant(1, 0));
  }

  public Term isSet(Term bit) {
    return terms.equal(bit, terms.constant(1, 1));
  }

  /** The value of {@code ...}: zero, false, no error, an enum's first member, or invalid. */
  private Value.Data defaultOf(Type type) {
    List<Term> cells = new ArrayList<>();
    for (CellLayout.Cell cell : CellLayout.cells(type)) {
      if (cell.header() >= 0) {
        cells.add(unwritten(cell, "..."));
      } else if (cell.use() == CellLayout.Use.VALUE
          && cell.type() instanceof Type.Enumeration plain
          && plain.underlying() == null
          && !plain.members().isEmpty()) {
        cells.add(terms.constant(cell.width(), plain.members().values().iterator().next()));
      } else {
        cells.add(terms.constant(cell.width(), cell.use() == CellLayout.Use.MARK ? 1 : 0));
      }
    }
    return new Value.Data(type, cells);
  }

  /** What a variable holds when it is declared: invalid headers, empty stacks, open values. */
  public Value.Data uninitialised(Type type, String path) {
    List<Term> cells = new ArrayList<>();
    for (CellLayout.Cell cell : CellLayout.cells(type)) {
      cells.add(unwritten(cell, path));
    }
    return new Value.Data(type, cells);
  }

  /** One cell of {@link #uninitialised}. */
  Term unwritten(CellLayout.Cell cell, String path) {
    if (isOpen(cell)) {
      return memory.choose(cell.width(), path + cell.path());
    }
    if (zero && cell.use() == CellLayout.Use.VALUE) {
      return defaultOf(cell.type()).term();
    }
    return terms.constant(cell.width(), zero && cell.use() == CellLayout.Use.MARK ? 1 : 0);
  }

  /** Whether a cell can hold anything while it is uninitialised. */
  boolean isOpen(CellLayout.Cell cell) {
    return !zero && (cell.use() == CellLayout.Use.VALUE || cell.use() == CellLayout.Use.LENGTH);
  }

  /** A value that has been written whole, validities and all, with a term for each width asked. */
  public Value.Data filled(Type type, IntFunction<Term> bits) {
    List<Term> cells = new ArrayList<>();
    for (CellLayout.Cell cell : CellLayout.cells(type)) {
      cells.add(cell.isNote() ? written(cell) : bits.apply(cell.width()));
    }
    return new Value.Data(type, cells);
  }

  /** The note on a value that was written in the ordinary way. */
  public Term written(CellLayout.Cell note) {
    return terms.constant(note.width(), note.use() == CellLayout.Use.MARK ? 1 : 0);
  }

  private static Refusal mismatch(Value value, Type type, Position position) {
    return new Refusal(position, "expected " + type + ", found " + value.describe());
  }
}
