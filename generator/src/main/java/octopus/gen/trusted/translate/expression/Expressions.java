package octopus.gen.trusted.translate.expression;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.translate.block.Conditionals;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.operation.Operators;
import octopus.gen.trusted.translate.operation.Places;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Place;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions, from left to right and with their effects. */
public final class Expressions {
  private final Terms terms;
  private final Bounds bounds;
  private final Memory memory;
  private final Conditionals conditionals;
  private final Codes codes;
  private final Conversions conversions;
  private final Operators operators;
  private final Places places;
  private final Constants constants;
  private final Types types;
  private final Definitions definitions;
  private boolean typeOnly;

  public Expressions(
      Memory memory,
      Conditionals conditionals,
      Codes codes,
      Conversions conversions,
      Operators operators,
      Places places,
      Constants constants,
      Types types,
      Definitions definitions) {
    this.terms = memory.terms();
    this.bounds = memory.bounds();
    this.memory = memory;
    this.conditionals = conditionals;
    this.codes = codes;
    this.conversions = conversions;
    this.operators = operators;
    this.places = places;
    this.constants = constants;
    this.types = types;
    this.definitions = definitions;
  }

  /** An expression's value, which is never a {@link Place}. */
  public Value value(Expression expression, LexicalScope scope) {
    Value value = places.load(reference(expression, scope));
    // A wide value takes time and memory in proportion.
    int bits = 0;
    if (value instanceof Value.Int number) {
      bits = number.value().bitLength();
    } else if (value instanceof Value.Data data && data.type() instanceof Type.Bits type) {
      bits = type.width();
    }
    bounds.spend(bits / Long.SIZE, expression.position());
    return value;
  }

  /** Something of an expression's type. The expression is not evaluated, so it cannot fail. */
  Value unevaluated(Expression expression, LexicalScope scope) {
    boolean outer = typeOnly;
    typeOnly = true;
    try {
      return memory.aside(() -> value(expression, scope));
    } finally {
      typeOnly = outer;
    }
  }

  public Term condition(Expression expression, LexicalScope scope) {
    return conversions.condition(value(expression, scope), expression.position());
  }

  /** The value to assign to something of the given type, which may settle a call's own type. */
  public Value.Data assigned(Expression expression, Type type, LexicalScope scope) {
    Value value =
        expression instanceof Expression.Call call
            ? definitions.call(call, scope, type)
            : value(expression, scope);
    return conversions.assigned(value, type, expression.position());
  }

  /** Like {@link #value}, but a variable or a part of one is not read yet. */
  public Value reference(Expression expression, LexicalScope scope) {
    Position position = expression.position();
    bounds.spend(1, position);
    if (expression instanceof Expression.Name name) {
      Value local = name.global() ? null : scope.find(name.name());
      return local == null ? definitions.global(name.name(), position) : local;
    } else if (expression instanceof Expression.Member member) {
      return member(member, scope);
    } else if (expression instanceof Expression.IntegerLiteral literal) {
      return integer(literal);
    } else if (expression instanceof Expression.BooleanLiteral literal) {
      return conversions.bool(terms.bool(literal.value()));
    } else if (expression instanceof Expression.Call call) {
      return definitions.call(call, scope, Type.Simple.ANY);
    } else if (expression instanceof Expression.Index index) {
      return element(index, scope);
    } else if (expression instanceof Expression.Slice slice) {
      Value target = reference(slice.target(), scope);
      int low = bit(slice.low(), scope);
      return slice(target, low, bit(slice.high(), scope) - low + 1, position);
    } else if (expression instanceof Expression.Binary binary) {
      return binary(binary, scope);
    } else if (expression instanceof Expression.Unary unary) {
      return operators.unary(unary.operator(), value(unary.operand(), scope), position);
    } else if (expression instanceof Expression.Cast cast) {
      Type type = types.of(cast.type(), scope);
      return conversions.cast(value(cast.operand(), scope), type, position);
    }
    return rarer(expression, scope);
  }

  private Value rarer(Expression expression, LexicalScope scope) {
    if (expression instanceof Expression.Conditional conditional) {
      return conditional(conditional, scope);
    } else if (expression instanceof Expression.OffsetSlice slice) {
      return offsetSlice(slice, scope);
    } else if (expression instanceof Expression.ListOf list) {
      List<Value> elements = new ArrayList<>();
      for (Expression element : list.elements()) {
        elements.add(value(element, scope));
      }
      return new Value.Listed(elements, null, list.rest());
    } else if (expression instanceof Expression.Struct struct) {
      List<Value> elements = new ArrayList<>();
      List<String> names = new ArrayList<>();
      for (Expression.Entry entry : struct.entries()) {
        elements.add(value(entry.value(), scope));
        names.add(entry.name());
      }
      return new Value.Listed(elements, names, struct.rest());
    } else if (expression instanceof Expression.StringLiteral literal) {
      return new Value.Text(literal.value());
    } else if (expression instanceof Expression.Default) {
      return Value.Word.DEFAULT;
    } else if (expression instanceof Expression.Invalid) {
      return Value.Word.INVALID;
    } else if (expression instanceof Expression.DontCare) {
      return Value.Word.DONT_CARE;
    }
    throw Refusal.unsupported(expression.position(), ((Expression.Unknown) expression).construct());
  }

  private Value integer(Expression.IntegerLiteral literal) {
    if (literal.width() == Expression.IntegerLiteral.UNSIZED) {
      return new Value.Int(literal.value());
    }
    if (literal.width() > Bounds.WIDTH) {
      throw Bounds.exceeded(literal.position(), "a width", Bounds.WIDTH);
    }
    return conversions.number(new Type.Bits(literal.width(), literal.signed()), literal.value());
  }

  private Value member(Expression.Member member, LexicalScope scope) {
    String name = member.name();
    Position position = member.position();
    if (member.target() instanceof Expression.Name word && word.name().equals("error")) {
      return error(name, position);
    }
    Value target = reference(member.target(), scope);
    Place place = places.of(target);
    if (place != null) {
      Value part = partOf(place, name);
      if (part != null) {
        return part;
      }
    } else if (target instanceof Value.Members side) {
      Value found = side.members().get(name);
      if (found == null) {
        throw new Refusal(
            position,
            "'" + side.name() + "' has no '" + name + "' here",
            "it has: " + String.join(", ", side.members().keySet()));
      }
      return found;
    } else if (target instanceof Value.Listed listed
        && listed.names() != null
        && listed.names().contains(name)) {
      return listed.elements().get(listed.names().indexOf(name));
    }
    Type type = typeNamed(target, position);
    if (type == Type.Simple.ERROR) {
      return error(name, position);
    }
    BigInteger code = type instanceof Type.Enumeration named ? named.members().get(name) : null;
    if (type == null || code == null) {
      String owner = type == null ? target.describe() : type.toString();
      throw new Refusal(position, owner + " has no member '" + name + "'");
    }
    return conversions.number(type, code);
  }

  /** The type that a value names, if it names one. */
  @Nullable Type typeNamed(Value value, Position position) {
    if (value instanceof Value.Declared declared) {
      return types.declared(declared.first(), List.of(), position);
    }
    return value instanceof Value.TypeName named ? named.type() : null;
  }

  private Value error(String name, Position position) {
    if (!codes.isError(name)) {
      throw new Refusal(position, "the error '" + name + "' is not declared");
    }
    return conversions.scalar(Type.Simple.ERROR, Codes.term(terms, name));
  }

  private @Nullable Value partOf(Place place, String name) {
    if (place.type() instanceof Type.Aggregate aggregate) {
      Type.Field field = aggregate.byName().get(name);
      return field == null ? null : places.member(place, field);
    }
    if (!(place.type() instanceof Type.Array array)) {
      return null;
    }
    if (name.equals("size")) {
      return conversions.number(Type.Bits.BIT_32, BigInteger.valueOf(array.size()));
    }
    return switch (array.isStack() ? name : "") {
      case "next" -> places.next(place);
      case "last" -> places.last(place);
      case "nextIndex" ->
          conversions.scalar(Type.Bits.BIT_32, terms.resize(places.nextIndex(place), 32, false));
      case "lastIndex" -> lastIndex(place);
      default -> null;
    };
  }

  /** P4 gives an empty stack no last index. */
  private Value lastIndex(Place stack) {
    Term next = places.nextIndex(stack);
    Term last = terms.binary(Operator.BVSUB, next, terms.constant(next.width(), 1));
    Term open = memory.choose(32, stack.path() + ".lastIndex of an empty stack");
    Term empty = terms.equal(next, terms.constant(next.width(), 0));
    return conversions.scalar(
        Type.Bits.BIT_32, terms.ite(empty, open, terms.resize(last, 32, false)));
  }

  private Value element(Expression.Index expression, LexicalScope scope) {
    Position position = expression.position();
    Value target = reference(expression.target(), scope);
    Place place = places.of(target);
    if (target instanceof Value.Listed listed && listed.names() == null) {
      return listed.elements().get(fixedIndex(expression, listed.elements().size(), scope));
    } else if (place != null && place.type().is(Type.Kind.TUPLE)) {
      List<Type.Field> fields = ((Type.Aggregate) place.type()).fields();
      return places.field(place, fields.get(fixedIndex(expression, fields.size(), scope)));
    }
    if (place == null || !(place.type() instanceof Type.Array array)) {
      throw new Refusal(position, target.describe() + " cannot be indexed");
    }
    Value index = value(expression.index(), scope);
    if (index instanceof Value.Either) {
      index = conversions.convert(index, new Type.Bits(Long.SIZE, true), position);
    }
    BigInteger known = Conversions.known(index);
    if (known != null && isBelow(known, array.size())) {
      return places.named(place, known.intValue());
    }
    if (known != null && typeOnly) {
      return places.absentElement(place);
    }
    Type.Bits type = Operators.bitsOf(index);
    if (known != null
        && (type == null
            || type.width() == 0
            || expression.index() instanceof Expression.IntegerLiteral)) {
      throw outOfRange(known, position);
    }
    if (type == null) {
      throw new Refusal(position, "an index must be a number, not " + index.describe());
    }
    bounds.spend(array.size() * place.sites().size(), position);
    return places.element(place, ((Value.Data) index).term(), type);
  }

  private int fixedIndex(Expression.Index expression, int size, LexicalScope scope) {
    BigInteger index = constants.integer(expression.index(), scope);
    if (!isBelow(index, size)) {
      throw outOfRange(index, expression.position());
    }
    return index.intValue();
  }

  private static boolean isBelow(BigInteger index, int size) {
    return index.signum() >= 0 && index.compareTo(BigInteger.valueOf(size)) < 0;
  }

  private static Refusal outOfRange(BigInteger index, Position position) {
    return new Refusal(position, "the index " + index + " is out of range");
  }

  private int bit(Expression expression, LexicalScope scope) {
    return constants.count(expression, scope, "a bit's index", 0, Bounds.WIDTH - 1);
  }

  private Value slice(Value target, int low, int width, Position position) {
    if (width < 1) {
      throw new Refusal(position, "a slice's high bit cannot be below its low bit");
    }
    if (target instanceof Value.Int number) {
      return conversions.number(new Type.Bits(width, false), number.value().shiftRight(low));
    }
    Place place = places.of(target);
    if (place == null || !(place.type().representation() instanceof Type.Bits bits)) {
      throw new Refusal(position, target.describe() + " cannot be sliced");
    }
    if (low + width > bits.width()) {
      throw new Refusal(position, bits + " has no bit " + (low + width - 1));
    }
    return Places.slice(place, low, width);
  }

  /** {@code target[low +: width]}. With a computed offset it can be read but not written. */
  private Value offsetSlice(Expression.OffsetSlice slice, LexicalScope scope) {
    Position position = slice.position();
    Value target = reference(slice.target(), scope);
    Value before = places.load(target);
    Value low = value(slice.low(), scope);
    int width = constants.count(slice.width(), scope, "a width", 1, Bounds.WIDTH);
    BigInteger known = Conversions.known(low);
    boolean isLiteral =
        low instanceof Value.Int || slice.low() instanceof Expression.IntegerLiteral;
    Type.Bits whole = Operators.bitsOf(before);
    if (known != null
        && isBelow(known, Bounds.WIDTH)
        && (whole == null || isLiteral || known.intValue() + width <= whole.width())) {
      return slice(target, known.intValue(), width, position);
    } else if (isLiteral) {
      throw new Refusal(position, "the slice's offset is out of range");
    }
    // P4 has a computed offset shift the value, however far.
    Value shifted = operators.binary(BinaryOperator.SHIFT_RIGHT, before, low, position);
    return places.load(slice(shifted, 0, width, position));
  }

  private Value binary(Expression.Binary binary, LexicalScope scope) {
    BinaryOperator operator = binary.operator();
    if (operator != BinaryOperator.AND && operator != BinaryOperator.OR) {
      Value left = value(binary.left(), scope);
      Value right = value(binary.right(), scope);
      return operators.binary(operator, left, right, binary.position());
    }
    boolean and = operator == BinaryOperator.AND;
    Supplier<Value> right = () -> conversions.bool(condition(binary.right(), scope));
    Supplier<Value> skipped = () -> conversions.bool(terms.bool(!and));
    Value either =
        conditionals.when(
            () -> condition(binary.left(), scope), and ? right : skipped, and ? skipped : right);
    return conversions.convert(either, Type.Simple.BOOL, binary.position());
  }

  private Value conditional(Expression.Conditional conditional, LexicalScope scope) {
    Value.Either either =
        conditionals.when(
            () -> condition(conditional.condition(), scope),
            () -> value(conditional.then(), scope),
            () -> value(conditional.otherwise(), scope));
    if (conditional.chained()
        && either.then() instanceof Value.Data first
        && Type.same(first.type(), Type.Simple.BOOL)) {
      throw new Refusal(
          conditional.position(),
          "this chain of '?:' is ambiguous: C groups it from the right, and p4c from the left",
          "add parentheses");
    }
    Value typed = either.then() instanceof Value.Data ? either.then() : either.otherwise();
    if (typed instanceof Value.Data data) {
      boolean alike =
          either.then() instanceof Value.Data a
              && either.otherwise() instanceof Value.Data b
              && Type.same(a.type(), b.type());
      Type type = alike ? data.type() : data.type().representation();
      return conversions.convert(either, type, conditional.position());
    }
    if (either.condition() instanceof Constant decided) {
      return decided.isTrue() ? either.then() : either.otherwise();
    }
    return either;
  }
}
