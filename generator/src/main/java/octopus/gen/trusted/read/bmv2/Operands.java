package octopus.gen.trusted.read.bmv2;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import octopus.gen.trusted.read.bmv2.Storage.Slot;
import octopus.gen.trusted.read.bmv2.Stored.Form;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the operands of one operation. Where BMv2 would fail an assertion or throw, which stops
 * the switch, a check that ends the run with {@link Numbering#ABORT} is put before the operation.
 */
final class Operands {
  /** As for P4 source, which the translation has room for. */
  private static final int MAX_DEPTH = 500;

  /** A header, union, stack or metadata at a place, which may be computed, like a declared one. */
  record Located(Stored like, Expression place) {}

  final TreeMaker p4;

  private final HeaderVector vector;
  private final Storage storage;
  private final Fields fields;
  private final List<Statement> statements;

  /** When the operand is evaluated at all, within {@code ?}; null for always. */
  private @Nullable Expression reached;

  /** What {@code local} stands for in a header's {@code length_exp}. */
  private List<Unbounded> locals = List.of();

  private int depth;

  Operands(
      TreeMaker p4,
      HeaderVector vector,
      Storage storage,
      Fields fields,
      List<Statement> statements) {
    this.p4 = p4;
    this.vector = vector;
    this.storage = storage;
    this.fields = fields;
    this.statements = statements;
  }

  void emit(Statement statement) {
    statements.add(statement);
  }

  void abortUnless(Expression condition) {
    Statement check = p4.verify(condition, p4.error(Numbering.ABORT));
    emit(reached == null ? check : p4.when(reached, check, null));
  }

  Unbounded atLeast(Unbounded value, BigInteger bound) {
    if (value.least.compareTo(bound) < 0) {
      abortUnless(value.compare(BinaryOperator.GREATER_OR_EQUAL, bound.longValue()));
    }
    return value.atLeast(bound);
  }

  /** Outside an expression, one is wrapped in a further object of type {@code expression}. */
  static JsonPart unwrapped(JsonPart parameter) {
    return parameter.get("type").string().equals("expression") ? parameter.get("value") : parameter;
  }

  Unbounded number(JsonPart json) {
    Object value = evaluate(json);
    if (value instanceof Slot slot) {
      return fields.read(p4, slot, json);
    } else if (value instanceof Unbounded number) {
      return number;
    }
    throw json.malformed("a number");
  }

  /** A number in which {@code local} stands for one of the given ones. */
  Unbounded number(JsonPart json, List<Unbounded> given) {
    locals = given;
    Unbounded number = number(json);
    locals = List.of();
    return number;
  }

  /** A number that is evaluated only if a condition holds. */
  Unbounded numberIf(Expression condition, JsonPart json) {
    reached = condition;
    Unbounded number = number(json);
    reached = null;
    return number;
  }

  /**
   * BMv2 may read past the end of a short packet here, and get whatever lies there. That is taken
   * for PacketTooShort.
   */
  Unbounded lookahead(JsonPart offsetAndWidth) {
    List<JsonPart> numbers = offsetAndWidth.list(2);
    int width = numbers.get(1).number(HeaderType.MAX_WIDTH);
    if (width == 0) {
      throw offsetAndWidth.unsupported("a lookahead of no bits");
    }
    int offset = numbers.get(0).number(HeaderType.MAX_WIDTH - width);
    return Unbounded.of(p4, p4.lookahead(offset, width), width, false);
  }

  Expression condition(JsonPart json) {
    if (evaluate(json) instanceof Expression condition) {
      return condition;
    }
    throw json.malformed("a condition");
  }

  Slot field(JsonPart json) {
    if (evaluate(json) instanceof Slot slot) {
      return slot;
    }
    throw json.malformed("a field");
  }

  /** The header whose hidden {@code $valid$} field an operand is, if it is one. */
  @Nullable Located headerOfValidField(JsonPart json) {
    List<JsonPart> names = vector.withoutAliases(json.get("value"));
    return names.get(1).string().equals("$valid$")
        ? located(vector.headers().named(names.get(0)))
        : null;
  }

  /** A field to write. P4 does not write through {@code last}. */
  Slot target(JsonPart json) {
    if (!json.get("type").string().equals("stack_field")) {
      return field(json);
    }
    List<JsonPart> names = json.get("value").list(2);
    Located stack = located(vector.stacks().named(names.get(0)));
    Unbounded index = count(stack).minus(Unbounded.constant(p4, ONE));
    Located last = element(stack, index);
    return storage.slot(last, last.like().type().column(names.get(1)));
  }

  Located located(JsonPart json, Form... allowed) {
    if (evaluate(json) instanceof Located found && List.of(allowed).contains(found.like().form)) {
      return found;
    }
    throw json.malformed("a " + allowed[0].name().toLowerCase(Locale.ROOT));
  }

  Located located(Stored stored) {
    return new Located(stored, stored.form == Form.METADATA ? p4.name("") : storage.of(stored));
  }

  /** An element of a stack, or a member of a union. */
  Located part(Located whole, Stored member) {
    return new Located(
        member,
        whole.like().form == Form.STACK
            ? p4.index(whole.place(), p4.integer(Integer.parseInt(member.step())))
            : p4.member(whole.place(), Identifiers.of(member.step())));
  }

  Located member(Located union, JsonPart name) {
    for (Stored member : union.like().members) {
      if (member.step().equals(name.string())) {
        return part(union, member);
      }
    }
    throw name.undeclared("union member", name.string());
  }

  Located last(Located stack) {
    abortUnless(count(stack).compare(BinaryOperator.NOT_EQUAL, 0));
    return new Located(stack.like().members.get(0), p4.member(stack.place(), "last"));
  }

  Unbounded count(Located stack) {
    return Unbounded.of(p4, p4.member(stack.place(), "nextIndex"), 32, false);
  }

  private Located element(Located stack, Unbounded given) {
    List<Stored> elements = stack.like().members;
    if (given.isConstant() && given.isWithin(ZERO, BigInteger.valueOf(elements.size() - 1L))) {
      return part(stack, elements.get(given.least.intValue()));
    }
    Unbounded index = atLeast(given, ZERO);
    if (index.most.bitLength() > Long.SIZE) {
      throw Refusal.unsupported(p4.position, "an index of more than 64 bits");
    }
    abortUnless(index.compare(BinaryOperator.LESS, elements.size()));
    // P4 refuses a constant index that is out of range, though this one is never reached.
    Expression position = index.isConstant() ? p4.integer(0) : index.low(index.width);
    return new Located(elements.get(0), p4.index(stack.place(), position));
  }

  /** A {@link Slot}, an {@link Unbounded}, a {@link Located}, or a condition. */
  private Object evaluate(JsonPart json) {
    if (++depth > MAX_DEPTH) {
      throw json.refusal("an expression nests deeper than the limit of " + MAX_DEPTH);
    }
    JsonPart value = json.get("value");
    String type = json.get("type").string();
    Object result =
        switch (type) {
          case "expression" -> operation(value);
          case "field" -> named(value);
          case "hexstr" -> Unbounded.constant(p4, value.hexadecimal());
          case "bool" -> p4.bool(value.flag());
          case "header" -> located(vector.headers().named(value));
          case "header_stack" -> located(vector.stacks().named(value));
          case "header_union" -> located(vector.unions().named(value));
          case "header_union_stack" -> located(vector.unionStacks().named(value));
          case "stack_field" -> {
            List<JsonPart> names = value.list(2);
            Located last = last(located(vector.stacks().named(names.get(0))));
            yield storage.slot(last, last.like().type().column(names.get(1)));
          }
          case "local" -> {
            if (value.number() >= locals.size()) {
              throw value.refusal("there is no local value " + value.number() + " here");
            }
            yield locals.get(value.number());
          }
          default -> throw json.unsupported("an operand of type '" + type + "'");
        };
    depth--;
    return result;
  }

  private Object named(JsonPart pair) {
    List<JsonPart> names = vector.withoutAliases(pair);
    Located header = located(vector.headers().named(names.get(0)));
    if (!names.get(1).string().equals("$valid$")) {
      return storage.slot(header, header.like().type().column(names.get(1)));
    } else if (header.like().form == Form.METADATA) {
      throw pair.unsupported("the $valid$ field of metadata");
    }
    return Unbounded.of(p4, p4.unsigned(1, p4.isValid(header.place())), 1, false);
  }

  private Object operation(JsonPart json) {
    String name = json.get("op").string();
    JsonPart left = json.get("left");
    JsonPart right = json.get("right");
    return switch (name) {
      case "?" -> choice(condition(json.get("cond")), left, right);
      case "==" -> equal(json);
      case "!=" -> p4.not(equal(json));
      case "<" -> number(left).compare(BinaryOperator.LESS, number(right));
      case "<=" -> number(left).compare(BinaryOperator.LESS_OR_EQUAL, number(right));
      case ">" -> number(left).compare(BinaryOperator.GREATER, number(right));
      case ">=" -> number(left).compare(BinaryOperator.GREATER_OR_EQUAL, number(right));
      // BMv2 evaluates both operands, and so the checks for both come first.
      case "and" -> p4.and(condition(left), condition(right));
      case "or" -> p4.binary(condition(left), BinaryOperator.OR, condition(right));
      case "dereference_stack", "dereference_header_stack" ->
          element(stack(left, Form.HEADER), number(right));
      case "dereference_union_stack" -> element(stack(left, Form.UNION), number(right));
      case "access_field" -> {
        Located header = located(left, Form.HEADER, Form.METADATA);
        List<HeaderType.Column> columns = header.like().type().columns;
        yield storage.slot(header, columns.get(right.number(columns.size() - 1)));
      }
      case "two_comp_mod" -> number(left).wrapped(width(right), true);
      case "sat_cast" -> number(left).saturated(width(right), true);
      case "usat_cast" -> number(left).saturated(width(right), false);
      case "+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^" -> {
        boolean sign = left.isAbsent() && (name.equals("+") || name.equals("-"));
        yield arithmetic(name, sign ? Unbounded.constant(p4, ZERO) : number(left), number(right));
      }
      default -> unary(name, json);
    };
  }

  private Object unary(String name, JsonPart json) {
    JsonPart operand = json.get("right");
    Object result =
        switch (name) {
          case "not" -> p4.not(condition(operand));
          case "~" -> number(operand).complement();
          case "d2b" -> number(operand).compare(BinaryOperator.NOT_EQUAL, 0);
          case "b2d" -> Unbounded.of(p4, p4.unsigned(1, condition(operand)), 1, false);
          case "valid" -> isValid(located(operand, Form.HEADER, Form.METADATA));
          case "valid_union" -> isValid(located(operand, Form.UNION));
          case "size_stack" -> count(located(operand, Form.STACK));
          // The count is a size_t, so an empty stack gives the largest one.
          case "last_stack_index" ->
              count(located(operand, Form.STACK))
                  .minus(Unbounded.constant(p4, ONE))
                  .wrapped(Long.SIZE, false);
          default -> throw json.unsupported("the operator '" + name + "'");
        };
    if (!json.get("left").isAbsent()) {
      throw json.get("left").malformed("null, since '" + name + "' has one operand");
    }
    return result;
  }

  private Expression isValid(Located header) {
    return header.like().form == Form.METADATA ? p4.bool(true) : p4.isValid(header.place());
  }

  Located stack(JsonPart json, Form element) {
    Located stack = located(json, Form.STACK);
    if (stack.like().members.get(0).form != element) {
      throw json.malformed("a stack of " + (element == Form.UNION ? "unions" : "headers"));
    }
    return stack;
  }

  private int width(JsonPart json) {
    Unbounded width = number(json);
    if (!width.isConstant() || !width.isWithin(ONE, BigInteger.valueOf(HeaderType.MAX_WIDTH))) {
      throw json.malformed("a constant width");
    }
    return width.least.intValue();
  }

  Unbounded arithmetic(String operator, Unbounded left, Unbounded right) {
    return switch (operator) {
      case "+" -> left.plus(right);
      case "-" -> left.minus(right);
      case "*" -> left.times(right);
      case "&" -> left.and(right);
      case "|" -> left.bitwise(BinaryOperator.BIT_OR, right);
      case "^" -> left.bitwise(BinaryOperator.BIT_XOR, right);
      case "<<" -> left.shiftedLeft(distance(right));
      case ">>" -> left.shiftedRight(distance(right));
      case "/" -> atLeast(left, ZERO).divided(BinaryOperator.DIVIDE, atLeast(right, ONE));
      case "%" -> atLeast(left, ZERO).divided(BinaryOperator.REMAINDER, atLeast(right, ONE));
      default -> throw new IllegalArgumentException(operator);
    };
  }

  /** What BMv2 makes of a distance beyond an {@code unsigned int} depends on how it was built. */
  private Unbounded distance(Unbounded given) {
    if (given.most.bitLength() > Integer.SIZE) {
      throw Refusal.unsupported(p4.position, "a shift by a number of more than 32 bits");
    }
    return atLeast(given, ZERO);
  }

  private Object choice(Expression condition, JsonPart left, JsonPart right) {
    Expression outer = reached;
    reached = outer == null ? condition : p4.and(outer, condition);
    Object then = value(left);
    reached = outer == null ? p4.not(condition) : p4.and(outer, p4.not(condition));
    Object otherwise = value(right);
    reached = outer;
    if (then instanceof Unbounded a && otherwise instanceof Unbounded b) {
      return Unbounded.either(p4, condition, a, b);
    } else if (then instanceof Expression a && otherwise instanceof Expression b) {
      return p4.choice(condition, a, b);
    }
    throw left.unsupported("a '?' that is not between two numbers or two conditions");
  }

  private Object value(JsonPart json) {
    Object value = evaluate(json);
    return value instanceof Slot slot ? fields.read(p4, slot, json) : value;
  }

  private Expression equal(JsonPart json) {
    Object left = value(json.get("left"));
    Object right = value(json.get("right"));
    if (left instanceof Unbounded a && right instanceof Unbounded b) {
      return a.compare(BinaryOperator.EQUAL, b);
    } else if (left instanceof Expression a && right instanceof Expression b) {
      return p4.equal(a, b);
    } else if (left instanceof Located a
        && right instanceof Located b
        && a.like().isLike(b.like())
        && a.like().form != Form.STACK) {
      return sameContent(a, b, json);
    }
    throw json.unsupported("a comparison of stacks, or of two types,");
  }

  /** Unlike in P4, two invalid headers are not equal. */
  private Expression sameContent(Located left, Located right, JsonPart at) {
    if (left.like().form == Form.UNION) {
      Expression any = p4.bool(false);
      for (int i = 0; i < left.like().members.size(); i++) {
        Located a = part(left, left.like().members.get(i));
        Located b = part(right, right.like().members.get(i));
        any = p4.binary(any, BinaryOperator.OR, sameContent(a, b, at));
      }
      return any;
    }
    Expression all = p4.and(isValid(left), isValid(right));
    for (HeaderType.Column column : left.like().type().columns) {
      Expression a = fields.bits(p4, storage.slot(left, column), at);
      all = p4.and(all, p4.equal(a, fields.bits(p4, storage.slot(right, column), at)));
    }
    return all;
  }
}
