package octopus.gen.reference;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import octopus.gen.reference.Type.Kind;

/** Initial values, casts and equality, for values of every type. */
final class Values {
  private Values() {}

  /** A value whose scalars are made in order, and whose headers all have one validity. */
  static Value filled(Type type, Value valid, Function<Type, Value> scalar) {
    if (!(type instanceof Type.Compound compound)) {
      return scalar.apply(type);
    }
    List<Value> parts = new ArrayList<>();
    compound.parts().forEach(part -> parts.add(filled(part.type(), valid, scalar)));
    return new Value.Compound(compound, parts, type.is(Kind.HEADER) ? valid : Value.of(true), 0);
  }

  /** Zero throughout, with no header valid. */
  static Value zero(Type type) {
    return filled(
        type,
        Value.of(false),
        scalar ->
            scalar instanceof Type.Varbit
                ? new Value.Varbits(scalar, BigInteger.ZERO, 0)
                : Value.of(scalar, 0));
  }

  /** What a variable holds before it is written. */
  static Value unwritten(Type type) {
    return filled(type, Value.of(false), scalar -> open(scalar, true));
  }

  /** A value of which nothing is known, not even its validity. */
  static Value undefined(Type type, boolean free) {
    return filled(type, new Value.Undefined(Type.Simple.BOOL, false), scalar -> open(scalar, free));
  }

  /** A type of no bits has only one value. */
  private static Value open(Type scalar, boolean free) {
    return scalar.equals(new Type.Bits(0, false)) || scalar.equals(new Type.Varbit(0))
        ? zero(scalar)
        : new Value.Undefined(scalar, free);
  }

  /** The specification's default value. It says nothing of an invalid header's fields. */
  static Value byDefault(Type type) {
    if (type.hasValidity()) {
      return filled(type, Value.of(false), scalar -> open(scalar, false));
    } else if (type instanceof Type.Compound compound) {
      List<Value> parts = compound.parts().stream().map(part -> byDefault(part.type())).toList();
      return new Value.Compound(compound, parts, Value.of(true), 0);
    }
    return zero(type);
  }

  /** A cast, written or implicit. The program is taken to be well typed. */
  static Value cast(Value value, Type type) {
    if (value.type().equals(type)) {
      return value;
    } else if (value instanceof Value.Scalar scalar) {
      return Value.of(type, scalar.number());
    } else if (value instanceof Value.Undefined) {
      return undefined(type, false);
    } else if (value instanceof Value.Token) {
      return byDefault(type);
    }
    Value.Braces braces =
        value instanceof Value.Compound tuple
            ? new Value.Braces(List.of(), tuple.parts(), false)
            : (Value.Braces) value;
    Type.Compound compound = (Type.Compound) type;
    List<Value> parts = new ArrayList<>();
    for (Type.Part part : compound.parts()) {
      int given = braces.names().isEmpty() ? parts.size() : braces.names().indexOf(part.name());
      parts.add(
          given >= 0 && given < braces.parts().size()
              ? cast(braces.parts().get(given), part.type())
              : byDefault(part.type()));
    }
    return new Value.Compound(compound, parts, Value.of(true), type.isStack() ? parts.size() : 0);
  }

  /** {@code ==} on two values of one type. */
  static Value equal(Value left, Value right) {
    if (left instanceof Value.Undefined || right instanceof Value.Undefined) {
      return new Value.Undefined(Type.Simple.BOOL, false);
    }
    if (!(left instanceof Value.Compound one && right instanceof Value.Compound other)) {
      return Value.of(left.equals(right));
    }
    Value same = equal(one.valid(), other.valid());
    if (!same.equals(Value.of(true)) || !one.valid().holds()) {
      return same;
    }
    for (int i = 0; i < one.parts().size() && !same.equals(Value.of(false)); i++) {
      Value part = equal(one.parts().get(i), other.parts().get(i));
      same = part.equals(Value.of(true)) ? same : part;
    }
    return same;
  }

  /** The scalars and varbits in a value, in order. */
  static List<Value> scalars(Value value) {
    List<Value> parts =
        value instanceof Value.Compound compound
            ? compound.parts()
            : value instanceof Value.Braces braces ? braces.parts() : null;
    return parts == null
        ? List.of(value)
        : parts.stream().flatMap(part -> scalars(part).stream()).toList();
  }

  /** The bits of all the scalars and varbits in a value, as zeros and ones. */
  static String serialised(Value value) {
    StringBuilder text = new StringBuilder();
    for (Value scalar : scalars(value)) {
      int width =
          scalar instanceof Value.Varbits varbits ? varbits.length() : scalar.type().size(true);
      text.append(binary(scalar.bits(), width));
    }
    return text.toString();
  }

  static String binary(BigInteger number, int width) {
    char[] digits = new char[width];
    for (int i = 0; i < width; i++) {
      digits[i] = number.testBit(width - 1 - i) ? '1' : '0';
    }
    return new String(digits);
  }
}
