package octopus.gen.trusted.translate.extern;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.block.ControlFlow;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.operation.Operators;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.ExternCall;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** Tofino's signed 8-bit counter, which is uninitialised until it is set. */
final class ParserCounter implements ExternModel {
  private static final int WIDTH = 8;

  private final Terms terms;
  private final Memory memory;
  private final ControlFlow flow;
  private final Conversions conversions;
  private final Codes codes;
  private final Variable state;
  private final CounterStack stack;

  /** The instance that each state names first. */
  private final Map<String, String> instances = new HashMap<>();

  ParserCounter(
      Memory memory,
      ControlFlow flow,
      Conversions conversions,
      Codes codes,
      String path,
      boolean zero) {
    this.terms = memory.terms();
    this.memory = memory;
    this.flow = flow;
    this.conversions = conversions;
    this.codes = codes;
    this.state = memory.store().named(path + ".$state", WIDTH);
    this.stack = new CounterStack(memory, path);
    if (zero) {
      memory.initialise(state, terms.constant(WIDTH, 0));
    }
  }

  @Override
  public List<Variable> state() {
    List<Variable> all = new ArrayList<>(stack.values());
    all.add(state);
    return all;
  }

  /** Whether this state may use an instance. Nothing says what two do in one state. */
  boolean admits(String instance) {
    String first = instances.putIfAbsent(memory.state(), instance);
    if (instances.values().stream().anyMatch(other -> !other.equals(instance))) {
      memory.departs("Tofino has one parser counter, which all instances share");
    }
    return first == null || first.equals(instance);
  }

  @Override
  public @Nullable Value call(ExternCall call) {
    List<Value> arguments = call.values();
    Term ties = terms.bool(false);
    if (call.name().equals("push") && arguments.size() % 4 == 2) {
      ties = conversions.condition(arguments.remove(arguments.size() - 1), call.position());
    }
    List<Term> bytes = new ArrayList<>();
    for (Value argument : arguments) {
      boolean loads = bytes.isEmpty() && (call.name().equals("set") || call.name().equals("push"));
      Term given =
          loads && Conversions.known(argument) == null ? loadedByte(argument) : byteOf(argument);
      if (given == null) {
        return null;
      }
      bytes.add(given);
    }
    Term zero = terms.constant(WIDTH, 0);
    return switch (call.name() + "/" + bytes.size()) {
      case "set/1", "push/1" -> load(call.name(), bytes.get(0), ties);
      case "set/5", "push/5" ->
          load(call.name(), loaded(bytes, Operators.bitsOf(arguments.get(3))), ties);
      case "pop/0" -> set(stack.pop(memory.read(state)));
      case "increment/1" -> change(bytes.get(0));
      case "decrement/1" -> change(terms.binary(Operator.BVSUB, zero, bytes.get(0)));
      case "is_zero/0" -> conversions.bool(terms.equal(memory.read(state), zero));
      case "is_negative/0" ->
          conversions.bool(terms.binary(Operator.BVSLT, memory.read(state), zero));
      default -> null;
    };
  }

  private Value load(String method, Term count, Term ties) {
    Term before = memory.read(state);
    stack.loaded(method, before, count);
    if (method.equals("push")) {
      stack.push(before, ties);
    }
    return set(count);
  }

  private Value change(Term change) {
    stack.follow(change);
    return set(terms.binary(Operator.BVADD, memory.read(state), change));
  }

  /** Null for a computed value that is wider than the counter. */
  private @Nullable Term byteOf(Value value) {
    BigInteger known = Conversions.known(value);
    if (known != null) {
      return terms.constant(WIDTH, known);
    }
    Type.Bits type = Operators.bitsOf(value);
    return type == null || type.width() > WIDTH
        ? null
        : terms.resize(((Value.Data) value).term(), WIDTH, type.signed());
  }

  /**
   * The chip loads the whole byte that holds a field, even one that is cast first. Null if that
   * byte cannot be told.
   */
  private @Nullable Term loadedByte(Value value) {
    if (Operators.bitsOf(value) == null) {
      return null;
    }
    List<Term> parts = Slice.parts(((Value.Data) value).term());
    boolean extended = parts.size() == 2 && parts.get(0) instanceof Constant high && high.isZero();
    Term field = extended ? parts.get(1) : ((Value.Data) value).term();
    if (field.width() >= WIDTH) {
      return field.width() == WIDTH ? field : null;
    }
    Slice slice = Slice.of(field);
    Variable source = memory.variableOf(slice.base());
    List<Term> row = new ArrayList<>();
    int first = slice.base().width() - slice.end();
    if (source != null && source.role() == Role.WINDOW) {
      row.add(slice.base());
    } else if (source != null) {
      for (Variable sibling : memory.store().fieldsBeside(source)) {
        first += sibling.equals(source) && !row.isEmpty() ? terms.concat(row).width() : 0;
        Term held = sibling.equals(source) ? slice.base() : memory.read(sibling);
        row.add(held.width() == Term.BOOLEAN ? conversions.bit(held) : held);
      }
    }
    int top = row.isEmpty() ? 0 : terms.concat(row).width() - first / WIDTH * WIDTH;
    if (top < WIDTH || first % WIDTH + field.width() > WIDTH) {
      return null;
    }
    memory.departs("Tofino loads its counter with the whole byte that holds this field");
    return terms.extract(terms.concat(row), top - 1, top - WIDTH);
  }

  private Value set(Term count) {
    memory.write(state, count);
    return Value.Word.NOTHING;
  }

  /** {@code set(field, max, rotate, mask, add)}. A 3-bit mask is the index of its highest bit. */
  private Term loaded(List<Term> bytes, Type.@Nullable Bits maskType) {
    Term field = bytes.get(0);
    codes.declareError("CounterRange", memory.position());
    flow.require(terms.not(terms.binary(Operator.BVULT, bytes.get(1), field)), "CounterRange");
    Term turn = terms.resize(terms.extract(bytes.get(2), 2, 0), 2 * WIDTH, false);
    Term doubled = terms.binary(Operator.BVLSHR, terms.concat(field, field), turn);
    Term mask = bytes.get(3);
    if (maskType != null && maskType.width() == 3) {
      mask = terms.bvnot(terms.binary(Operator.BVSHL, terms.constant(WIDTH, -2), mask));
    }
    Term masked = terms.binary(Operator.BVAND, terms.extract(doubled, WIDTH - 1, 0), mask);
    return terms.binary(Operator.BVADD, masked, bytes.get(4));
  }
}
