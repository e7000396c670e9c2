package octopus.gen.trusted.read.bmv2;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import octopus.gen.trusted.read.bmv2.HeaderType.Column;
import octopus.gen.trusted.read.bmv2.Operands.Located;
import octopus.gen.trusted.read.bmv2.Stored.Form;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** One operation that consumes bytes, as P4 statements. */
final class CursorMoves {
  private static final BigInteger LONGEST = Unbounded.power(32).subtract(ONE);

  /** A header that is extracted twice needs a test for each length. This is a jumbo frame. */
  private static final int MAX_REUSED_BITS = 9000 * 8;

  private final Operands operands;
  private final TreeMaker p4;
  private final HeaderVector vector;
  private final Storage storage;
  private final VarbitReuse varbits;

  CursorMoves(Operands operands, HeaderVector vector, Storage storage, VarbitReuse varbits) {
    this.operands = operands;
    this.p4 = operands.p4;
    this.vector = vector;
    this.storage = storage;
    this.varbits = varbits;
  }

  void shift(JsonPart bytes) {
    advance(p4.bits(32, BigInteger.valueOf(8L * bytes.number(Integer.MAX_VALUE / 8))));
  }

  void advance(JsonPart length) {
    String type = length.get("type").string();
    if (!type.equals("field") && !type.equals("hexstr") && !type.equals("expression")) {
      throw length.unsupported("an advance by a '" + type + "'");
    }
    Unbounded bits = operands.number(Operands.unwrapped(length));
    advance(narrowed(operands.atLeast(bits, ZERO), length));
  }

  private void advance(Expression bits) {
    operands.emit(p4.invoke(p4.name(TreeMaker.PACKET), "advance", bits));
  }

  /** No packet has 2^32 bits, so of a longer length only whether it is whole bytes matters. */
  private Expression narrowed(Unbounded length, JsonPart at) {
    if (length.most.bitLength() >= Long.SIZE) {
      throw at.unsupported("a length of 64 or more bits");
    } else if (length.most.compareTo(LONGEST) <= 0) {
      return length.low(32);
    }
    Expression longest = p4.bits(32, LONGEST.subtract(BigInteger.valueOf(7)));
    return p4.choice(
        length.compare(BinaryOperator.GREATER, LONGEST.longValue()),
        p4.binary(length.low(32), BinaryOperator.BIT_OR, longest),
        length.low(32));
  }

  /** {@code length} is null for a plain {@code extract}. */
  void extract(JsonPart into, @Nullable JsonPart length) {
    String kind = into.get("type").string();
    JsonPart value = into.get("value");
    Located stack = null;
    Located header;
    switch (kind) {
      case "regular" -> header = operands.located(vector.headers().named(value));
      case "stack" -> {
        stack = operands.located(vector.stacks().named(value));
        header = next(stack);
      }
      case "union_stack" -> {
        stack = operands.located(vector.unionStacks().named(value.list(2).get(0)));
        header = operands.member(next(stack), value.list(2).get(1));
      }
      default -> throw into.unsupported("an extract into a '" + kind + "'");
    }
    if (header.like().form != Form.HEADER) {
      throw into.unsupported("an extract into the metadata '" + header.like().name + "'");
    }
    HeaderType type = header.like().type();
    if (type.varbit == null && length != null) {
      throw into.refusal("'" + type.name + "' has no variable-length field for extract_VL");
    } else if (type.varbit == null) {
      operands.emit(extract(header.place()));
      return;
    }
    if (stack != null) {
      // A full stack is found before the length is evaluated.
      Expression room =
          operands.count(stack).compare(BinaryOperator.LESS, stack.like().members.size());
      operands.emit(p4.verify(room, p4.error("StackOutOfBounds")));
      varbits.extractedNext(stack.like(), into);
    }
    Expression bits = length == null ? ownLength(type, into) : givenLength(length);
    if (stack == null && length == null) {
      varbits.extractedSelfSized(header.like(), into);
    } else if (stack == null) {
      extractAgain(header, bits, into);
      return;
    }
    operands.emit(extract(header.place(), bits));
  }

  private Located next(Located stack) {
    return new Located(stack.like().members.get(0), p4.member(stack.place(), "next"));
  }

  private Statement extract(Expression... arguments) {
    return p4.invoke(p4.name(TreeMaker.PACKET), "extract", arguments);
  }

  private Expression givenLength(JsonPart json) {
    if (!json.get("type").string().equals("expression")) {
      throw json.get("type").malformed("'expression'");
    }
    Unbounded length = operands.number(json.get("value"));
    if (length.mayBeNegative()) {
      // BMv2 tests for whole bytes first, and has no test for a negative length.
      operands.abortUnless(
          p4.binary(
              length.compare(BinaryOperator.GREATER_OR_EQUAL, 0),
              BinaryOperator.OR,
              p4.not(isWholeBytes(length.low(3)))));
    }
    return narrowed(length, json);
  }

  private Expression isWholeBytes(Expression length) {
    return p4.equal(p4.slice(length, 2, 0), p4.integer(0));
  }

  /** P4_14's way: the header's type gives the length, from the fields before the variable one. */
  private Expression ownLength(HeaderType type, JsonPart at) {
    JsonPart formula = type.json.get("length_exp");
    if (formula.isAbsent()) {
      throw at.refusal("'" + type.name + "' has no length_exp, so it needs extract_VL");
    }
    int bits = type.fixedBits;
    Expression fixed = storage.local("fixed", p4.bitsType(bits, false));
    if (bits > 0) {
      operands.emit(p4.assign(fixed, p4.peek(bits)));
    }
    List<Unbounded> before = new ArrayList<>();
    for (Column column : type.columns) {
      if (column.variable || column.width == 0) {
        break;
      }
      Expression field = p4.slice(fixed, bits - 1, bits - column.width);
      before.add(Unbounded.of(p4, field, column.width, column.signed));
      bits -= column.width;
    }
    Unbounded length = operands.atLeast(operands.number(formula, before), ZERO);
    if (length.most.compareTo(BigInteger.valueOf(Objects.requireNonNull(type.varbit).width)) > 0) {
      throw formula.unsupported("a length_exp that may exceed max_length, which BMv2 ignores,");
    }
    operands.abortUnless(isWholeBytes(length.low(3)));
    return length.low(32);
  }

  /** An extract that, should {@link VarbitReuse} find it needed, counts the old length too. */
  private void extractAgain(Located header, Expression length, JsonPart at) {
    List<Statement> statements = new ArrayList<>(List.of(extract(header.place(), length)));
    operands.emit(p4.block(statements));
    varbits.extracted(
        header.like(),
        at,
        () -> {
          Expression held = storage.heldLength(header.like());
          Expression bits = storage.local("length", p4.bitsType(32, false));
          Expression again = p4.and(p4.not(p4.equal(held, p4.integer(0))), isWholeBytes(bits));
          statements.clear();
          statements.add(p4.assign(bits, length));
          statements.add(p4.when(again, requireRoom(header, held, bits, at), null));
          statements.add(extract(header.place(), bits));
          statements.add(p4.assign(held, bits));
        });
  }

  /** Fails as an extract of both lengths together would, and otherwise does nothing. */
  private Statement requireRoom(Located header, Expression held, Expression bits, JsonPart at) {
    HeaderType type = header.like().type();
    int most = Objects.requireNonNull(type.varbit).width;
    if (most > MAX_REUSED_BITS) {
      throw at.unsupported(
          "extracting a variable field of over " + MAX_REUSED_BITS + " bits twice");
    }
    Expression total =
        p4.binary(
            p4.binary(bits, BinaryOperator.SATURATING_ADD, held),
            BinaryOperator.BIT_AND,
            p4.bits(32, BigInteger.valueOf(-8)));
    List<Statement> tests = new ArrayList<>();
    Expression tooLong = p4.binary(total, BinaryOperator.GREATER, p4.integer(most));
    tests.add(p4.when(tooLong, extract(header.place(), total), null));
    for (int size = 8; size <= most; size += 8) {
      Statement look = p4.run(p4.peek(type.fixedBits + size));
      tests.add(p4.when(p4.equal(total, p4.integer(size)), look, null));
    }
    return p4.block(tests);
  }
}
