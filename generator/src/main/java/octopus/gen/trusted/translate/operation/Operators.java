package octopus.gen.trusted.translate.operation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.UnaryOperator;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** P4's operators, apart from those that may skip an operand. */
public final class Operators {
  private final Terms terms;
  private final Memory memory;
  private final Conversions conversions;

  public Operators(Memory memory, Conversions conversions) {
    this.terms = memory.terms();
    this.memory = memory;
    this.conversions = conversions;
  }

  public Value unary(UnaryOperator operator, Value operand, Position position) {
    if (operator == UnaryOperator.NOT) {
      return conversions.bool(terms.not(conversions.condition(operand, position)));
    }
    if (operand instanceof Value.Int number && operator != UnaryOperator.COMPLEMENT) {
      return operator == UnaryOperator.PLUS ? number : new Value.Int(number.value().negate());
    }
    Type.Bits type = bitsOf(operand);
    if (type == null) {
      throw new Refusal(
          position, "'" + operator.symbol() + "' cannot be applied to " + operand.describe());
    }
    Value.Data data = conversions.convert(operand, type, position);
    if (type.width() == 0 || operator == UnaryOperator.PLUS) {
      return data;
    }
    return conversions.scalar(
        type,
        operator == UnaryOperator.COMPLEMENT
            ? terms.bvnot(data.term())
            : terms.binary(Operator.BVSUB, terms.constant(type.width(), 0), data.term()));
  }

  public Value binary(BinaryOperator operator, Value left, Value right, Position position) {
    if (operator == BinaryOperator.EQUAL || operator == BinaryOperator.NOT_EQUAL) {
      Term equal = equal(left, right, position);
      return conversions.bool(operator == BinaryOperator.EQUAL ? equal : terms.not(equal));
    } else if (operator == BinaryOperator.SHIFT_LEFT || operator == BinaryOperator.SHIFT_RIGHT) {
      return shift(operator, left, right, position);
    } else if (operator == BinaryOperator.CONCATENATE) {
      return concatenation(left, right, position);
    } else if (left instanceof Value.Int a && right instanceof Value.Int b) {
      return onIntegers(operator, a.value(), b.value(), position);
    }
    Type.Bits type = bitsOf(left) == null ? bitsOf(right) : bitsOf(left);
    if (type == null || !fits(left, type) || !fits(right, type)) {
      throw inapplicable(operator, left, right, position);
    }
    Value.Data a = conversions.convert(left, type, position);
    Value.Data b = conversions.convert(right, type, position);
    if (type.width() == 0) {
      Value result = onIntegers(operator, BigInteger.ZERO, BigInteger.ZERO, position);
      return result instanceof Value.Int ? a : result;
    }
    Term result = onBits(operator, type, a.term(), b.term(), position);
    return conversions.scalar(result.width() == Term.BOOLEAN ? Type.Simple.BOOL : type, result);
  }

  /** The type of a bit-string or a serialisable enum, and otherwise null. */
  public static Type.@Nullable Bits bitsOf(Value value) {
    return value instanceof Value.Data data
            && data.type().representation() instanceof Type.Bits bits
        ? bits
        : null;
  }

  private static boolean fits(Value value, Type type) {
    return !(value instanceof Value.Data data) || Type.same(data.type().representation(), type);
  }

  private Value onIntegers(BinaryOperator operator, BigInteger a, BigInteger b, Position position) {
    if (operator == BinaryOperator.DIVIDE || operator == BinaryOperator.REMAINDER) {
      if (b.signum() == 0) {
        throw new Refusal(position, "division by zero");
      }
      if (a.signum() < 0 || b.signum() < 0) {
        throw new Refusal(position, "'" + operator.symbol() + "' needs positive operands");
      }
    }
    return switch (operator) {
      case ADD -> integer(a.add(b), position);
      case SUBTRACT -> integer(a.subtract(b), position);
      case MULTIPLY -> integer(a.multiply(b), position);
      case DIVIDE -> integer(a.divide(b), position);
      case REMAINDER -> integer(a.mod(b), position);
      case BIT_AND -> integer(a.and(b), position);
      case BIT_OR -> integer(a.or(b), position);
      case BIT_XOR -> integer(a.xor(b), position);
      case LESS -> conversions.bool(terms.bool(a.compareTo(b) < 0));
      case LESS_OR_EQUAL -> conversions.bool(terms.bool(a.compareTo(b) <= 0));
      case GREATER -> conversions.bool(terms.bool(a.compareTo(b) > 0));
      case GREATER_OR_EQUAL -> conversions.bool(terms.bool(a.compareTo(b) >= 0));
      default -> throw inapplicable(operator, new Value.Int(a), new Value.Int(b), position);
    };
  }

  private static Value integer(BigInteger number, Position position) {
    if (number.bitLength() > Bounds.WIDTH + 1) {
      throw Bounds.exceeded(position, "the width of this integer", Bounds.WIDTH);
    }
    return new Value.Int(number);
  }

  private Term onBits(BinaryOperator operator, Type.Bits type, Term a, Term b, Position position) {
    return switch (operator) {
      case ADD -> terms.binary(Operator.BVADD, a, b);
      case SUBTRACT -> terms.binary(Operator.BVSUB, a, b);
      case MULTIPLY -> terms.binary(Operator.BVMUL, a, b);
      case DIVIDE -> divided(Operator.BVUDIV, type, a, b, position);
      case REMAINDER -> divided(Operator.BVUREM, type, a, b, position);
      case BIT_AND -> terms.binary(Operator.BVAND, a, b);
      case BIT_OR -> terms.binary(Operator.BVOR, a, b);
      case BIT_XOR -> terms.binary(Operator.BVXOR, a, b);
      case SATURATING_ADD -> saturated(Operator.BVADD, type, a, b);
      case SATURATING_SUBTRACT -> saturated(Operator.BVSUB, type, a, b);
      case LESS -> less(type, a, b);
      case GREATER -> less(type, b, a);
      case LESS_OR_EQUAL -> terms.not(less(type, b, a));
      case GREATER_OR_EQUAL -> terms.not(less(type, a, b));
      default -> throw new Refusal(position, "'" + operator.symbol() + "' needs bool operands");
    };
  }

  public Term less(Type.Bits type, Term a, Term b) {
    return terms.binary(type.signed() ? Operator.BVSLT : Operator.BVULT, a, b);
  }

  /** P4 gives no result for a division by zero. */
  private Term divided(Operator operator, Type.Bits type, Term a, Term b, Position position) {
    if (type.signed()) {
      throw new Refusal(position, "a signed value cannot be divided");
    }
    Term byZero = terms.equal(b, terms.constant(type.width(), 0));
    Term result = terms.binary(operator, a, b);
    return byZero.isFalse()
        ? result
        : terms.ite(byZero, memory.choose(type.width(), "a division by zero"), result);
  }

  private Term saturated(Operator operator, Type.Bits type, Term a, Term b) {
    int width = type.width();
    Term wrapped = terms.binary(operator, a, b);
    Term zero = terms.constant(width, 0);
    boolean adds = operator == Operator.BVADD;
    if (!type.signed()) {
      return adds
          ? terms.ite(less(type, wrapped, a), terms.constant(width, -1), wrapped)
          : terms.ite(less(type, a, b), zero, wrapped);
    }
    // It overflows when both operands pull the same way and the result has the other sign.
    Term negative = less(type, a, zero);
    Term sameSign = terms.equal(negative, less(type, b, zero));
    Term flipped = terms.not(terms.equal(negative, less(type, wrapped, zero)));
    Term least = terms.constant(width, BigInteger.ONE.shiftLeft(width - 1));
    return terms.ite(
        terms.and(adds ? sameSign : terms.not(sameSign), flipped),
        terms.ite(negative, least, terms.bvnot(least)),
        wrapped);
  }

  private Value shift(BinaryOperator operator, Value left, Value right, Position position) {
    BigInteger known = Conversions.known(right);
    Type.Bits amountType = bitsOf(right);
    if (known == null ? amountType == null || amountType.signed() : known.signum() < 0) {
      throw new Refusal(position, "a shift needs an amount that is unsigned and not negative");
    }
    boolean up = operator == BinaryOperator.SHIFT_LEFT;
    if (left instanceof Value.Int number && known != null) {
      int distance = known.min(BigInteger.valueOf(Bounds.WIDTH + 2)).intValue();
      return integer(number.value().shiftLeft(up ? distance : -distance), position);
    }
    Type.Bits type = bitsOf(left);
    if (type == null) {
      throw inapplicable(operator, left, right, position);
    }
    Value.Data data = conversions.convert(left, type, position);
    int width = type.width();
    if (width == 0) {
      return data;
    }
    // Any amount from the width up has the same effect, and the width fits in that many bits.
    Term amount;
    if (known != null) {
      amount = terms.constant(width, known.min(BigInteger.valueOf(width)));
    } else {
      Term given = ((Value.Data) right).term();
      amount = terms.resize(given, width, false);
      if (given.width() > width) {
        Term small = terms.binary(Operator.BVULT, given, terms.constant(given.width(), width));
        amount = terms.ite(small, amount, terms.constant(width, width));
      }
    }
    Operator shift = up ? Operator.BVSHL : type.signed() ? Operator.BVASHR : Operator.BVLSHR;
    return conversions.scalar(type, terms.binary(shift, data.term(), amount));
  }

  private Value concatenation(Value left, Value right, Position position) {
    if (left instanceof Value.Text a && right instanceof Value.Text b) {
      if (a.value().length() + b.value().length() > Bounds.WIDTH) {
        throw Bounds.exceeded(position, "the length of this string", Bounds.WIDTH);
      }
      return new Value.Text(a.value() + b.value());
    }
    Type.Bits high = bitsOf(left);
    Type.Bits low = bitsOf(right);
    if (high == null || low == null) {
      throw inapplicable(BinaryOperator.CONCATENATE, left, right, position);
    }
    Type.Bits type = new Type.Bits(high.width() + low.width(), high.signed());
    if (type.width() > Bounds.WIDTH) {
      throw Bounds.exceeded(position, "the width of this value", Bounds.WIDTH);
    }
    Value.Data a = (Value.Data) left;
    Value.Data b = (Value.Data) right;
    return high.width() == 0 || low.width() == 0
        ? new Value.Data(type, (low.width() == 0 ? a : b).cells())
        : conversions.scalar(type, terms.concat(a.term(), b.term()));
  }

  /** {@code left == right}. */
  public Term equal(Value left, Value right, Position position) {
    if (left instanceof Value.Data || right instanceof Value.Data) {
      Value.Data typed = (Value.Data) (left instanceof Value.Data ? left : right);
      Value other = left instanceof Value.Data ? right : left;
      Type type = typed.type().representation();
      if (!fits(other, type)) {
        throw inapplicable(BinaryOperator.EQUAL, left, right, position);
      }
      return equal(new Value.Data(type, typed.cells()), conversions.convert(other, type, position));
    } else if (left instanceof Value.Int a && right instanceof Value.Int b) {
      return terms.bool(a.value().equals(b.value()));
    } else if (left instanceof Value.Either either) {
      return terms.ite(
          either.condition(),
          equal(either.then(), right, position),
          equal(either.otherwise(), right, position));
    } else if (right instanceof Value.Either) {
      return equal(right, left, position);
    } else if (left instanceof Value.Listed a
        && right instanceof Value.Listed b
        && a.elements().size() == b.elements().size()
        && !a.rest()
        && !b.rest()
        && Objects.equals(a.names(), b.names())) {
      List<Term> equalities = new ArrayList<>();
      for (int i = 0; i < a.elements().size(); i++) {
        equalities.add(equal(a.elements().get(i), b.elements().get(i), position));
      }
      return terms.and(equalities);
    }
    throw inapplicable(BinaryOperator.EQUAL, left, right, position);
  }

  /** Two invalid headers are equal whatever they hold, and next indices do not count. */
  private Term equal(Value.Data a, Value.Data b) {
    List<CellLayout.Cell> cells = CellLayout.cells(a.type());
    List<Term> equalities = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      CellLayout.Cell cell = cells.get(i);
      if (!cell.isNote() && cell.use() != CellLayout.Use.NEXT) {
        Term equal = terms.equal(a.cells().get(i), b.cells().get(i));
        equalities.add(
            cell.header() < 0
                ? equal
                : terms.implies(
                    terms.and(a.cells().get(cell.header()), b.cells().get(cell.header())), equal));
      }
    }
    return terms.and(equalities);
  }

  private static Refusal inapplicable(
      BinaryOperator operator, Value left, Value right, Position position) {
    return new Refusal(
        position,
        "'"
            + operator.symbol()
            + "' cannot be applied to "
            + left.describe()
            + " and "
            + right.describe());
  }
}
