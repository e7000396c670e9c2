package octopus.gen.trusted.read.bmv2;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import octopus.gen.trusted.read.bmv2.Storage.Slot;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.Expression;

/** The methods of {@code psa_switch}'s InternetChecksum, as calls of the architecture's. */
final class ChecksumCalls {
  /** What the name of each such primitive starts with. */
  static final String PREFIX = "_" + Architecture.CHECKSUM + "_";

  private static final int WORD = 16;

  private final Operands operands;
  private final TreeMaker p4;
  private final Storage storage;
  private final Fields fields;

  ChecksumCalls(Operands operands, Storage storage, Fields fields) {
    this.operands = operands;
    this.p4 = operands.p4;
    this.storage = storage;
    this.fields = fields;
  }

  void call(JsonPart call) {
    String name = call.get("op").string();
    String method = name.substring(PREFIX.length());
    int count =
        switch (method) {
          case "clear" -> 1;
          case "add", "subtract", "get", "get_state", "set_state" -> 2;
          case "get_verify" -> 3;
          default -> throw call.unsupported("the primitive '" + name + "' in a parser");
        };
    List<JsonPart> given = call.get("parameters").list(count);
    Expression sum = instance(given.get(0));
    JsonPart last = Operands.unwrapped(given.get(count - 1));
    switch (method) {
      case "clear" -> operands.emit(p4.invoke(sum, method));
      case "add" -> operands.emit(p4.invoke(sum, method, data(last, true)));
      case "subtract" -> subtract(sum, last);
      case "set_state" -> operands.emit(p4.invoke(sum, method, word(last).low(WORD)));
      case "get_verify" -> {
        Expression equal = result(sum, "get").compare(BinaryOperator.EQUAL, word(last));
        write(given.get(1), Unbounded.of(p4, p4.unsigned(1, equal), 1, false));
      }
      default -> write(last, result(sum, method));
    }
  }

  private Expression instance(JsonPart reference) {
    String name = reference.get("value").string();
    for (JsonPart declared : reference.section("extern_instances").listIfAny()) {
      if (declared.get("name").string().equals(name)
          && declared.get("type").string().equals(Architecture.CHECKSUM)) {
        return storage.checksum(name, reference);
      }
    }
    throw reference.undeclared(Architecture.CHECKSUM, name);
  }

  private Unbounded result(Expression sum, String method) {
    Expression word = storage.local("sum", p4.bitsType(WORD, false));
    operands.emit(p4.assign(word, p4.call(p4.member(sum, method))));
    return Unbounded.of(p4, word, WORD, false);
  }

  private void write(JsonPart field, Unbounded value) {
    operands.emit(fields.write(p4, operands.target(Operands.unwrapped(field)), value, field));
  }

  private Unbounded word(JsonPart json) {
    Unbounded word = operands.number(json);
    if (!word.isWithin(BigInteger.ZERO, Unbounded.power(WORD).subtract(ONE))) {
      throw json.unsupported("a checksum that may not fit 16 bits");
    }
    return word;
  }

  private List<Slot> slots(JsonPart list) {
    if (!list.get("type").string().equals("field_list")) {
      throw list.get("type").malformed("'field_list'");
    }
    List<Slot> slots = new ArrayList<>();
    for (JsonPart field : list.get("value").list()) {
      slots.add(operands.field(field));
    }
    return slots;
  }

  private Expression data(JsonPart list, boolean mayVary) {
    List<Expression> parts = new ArrayList<>();
    long width = 0;
    for (Slot slot : slots(list)) {
      HeaderType.Column column = slot.column();
      if (column.signed) {
        throw list.unsupported("the signed field '" + column.name + "' in a checksum");
      }
      parts.add(column.variable && mayVary ? slot.place() : fields.bits(p4, slot, list));
      width += column.variable ? 0 : column.width;
    }
    if (width % WORD != 0 || width == 0 || width > HeaderType.MAX_WIDTH) {
      throw list.unsupported("a checksum of " + width + " bits");
    }
    return new Expression.ListOf(p4.position, parts, false);
  }

  /**
   * BMv2 leaves out the words of zeros at the start. Their complements change only a sum of zero,
   * so it differs from the architecture only if the sum is zero and the other words are all ones.
   */
  private void subtract(Expression sum, JsonPart list) {
    Expression data = data(list, false);
    Expression joined = null;
    int width = 0;
    for (Slot slot : slots(list)) {
      Expression bits = fields.bits(p4, slot, list);
      joined = joined == null ? bits : p4.binary(joined, BinaryOperator.CONCATENATE, bits);
      width += slot.column().width;
    }
    Expression all = storage.local("subtracted", p4.bitsType(width, false));
    operands.emit(p4.assign(all, Objects.requireNonNull(joined)));
    Expression onlyOnes = p4.bool(false);
    for (int ones = 0; ones < width; ones += WORD) {
      Expression these = p4.equal(all, p4.bits(width, Unbounded.power(ones).subtract(ONE)));
      onlyOnes = p4.binary(onlyOnes, BinaryOperator.OR, these);
    }
    Expression stays = p4.and(result(sum, "get_state").compare(BinaryOperator.EQUAL, 0), onlyOnes);
    operands.emit(p4.when(p4.not(stays), p4.invoke(sum, "subtract", data), null));
  }
}
