package octopus.gen.trusted.read.bmv2;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import octopus.gen.trusted.read.bmv2.HeaderType.Column;
import octopus.gen.trusted.read.bmv2.Operands.Located;
import octopus.gen.trusted.read.bmv2.Storage.Slot;
import octopus.gen.trusted.read.bmv2.Stored.Form;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Statement;
import octopus.gen.trusted.read.syntax.TypeReference;

/** One call of a primitive of BMv2's core or of its switches, as P4 statements. */
final class Primitives {
  private final Operands operands;
  private final TreeMaker p4;
  private final Storage storage;
  private final Fields fields;
  private final VarbitReuse varbits;

  /** A header's validity and fields, kept in locals. */
  private record Saved(Expression valid, List<Expression> fields) {}

  Primitives(Operands operands, Storage storage, Fields fields, VarbitReuse varbits) {
    this.operands = operands;
    this.p4 = operands.p4;
    this.storage = storage;
    this.fields = fields;
    this.varbits = varbits;
  }

  void call(JsonPart call) {
    String name = call.get("op").string();
    switch (name) {
      case "assign", "modify_field" -> {
        List<JsonPart> given = parameters(call, 2);
        write(operands.target(given.get(0)), operands.number(given.get(1)), call);
      }
      case "assign_VL" -> {
        List<JsonPart> given = parameters(call, 2);
        copyVarbit(operands.target(given.get(0)), operands.field(given.get(1)), call);
      }
      case "add_to_field" -> compute("+", parameters(call, 2), call);
      case "subtract_from_field" -> compute("-", parameters(call, 2), call);
      case "add" -> compute("+", parameters(call, 3), call);
      case "subtract" -> compute("-", parameters(call, 3), call);
      case "bit_and" -> compute("&", parameters(call, 3), call);
      case "bit_or" -> compute("|", parameters(call, 3), call);
      case "bit_xor" -> compute("^", parameters(call, 3), call);
      case "shift_left" -> compute("<<", parameters(call, 3), call);
      case "shift_right" -> compute(">>", parameters(call, 3), call);
      case "add_header", "add_header_fast" -> add(header(call), name.equals("add_header"), call);
      case "remove_header" -> operands.emit(invalidate(header(call)));
      case "assign_header", "copy_header" -> copy(call, Form.HEADER, Form.METADATA);
      case "assign_union" -> copy(call, Form.UNION);
      case "assign_header_stack", "assign_union_stack" -> copy(call, Form.STACK);
      case "push", "pop" -> shift(parameters(call, 2), name.equals("push"), call);
      case "assert", "assume" ->
          operands.abortUnless(
              operands.number(parameters(call, 1).get(0)).compare(BinaryOperator.NOT_EQUAL, 0));
      case Architecture.LOG -> log(call.get("parameters").list(2).get(1));
      case "no_op" -> parameters(call, 0);
      default -> {
        if (!name.startsWith(ChecksumCalls.PREFIX)) {
          throw call.unsupported("the primitive '" + name + "' in a parser");
        }
        new ChecksumCalls(operands, storage, fields).call(call);
      }
    }
  }

  private static List<JsonPart> parameters(JsonPart call, int count) {
    List<JsonPart> parameters = new ArrayList<>();
    for (JsonPart parameter : call.get("parameters").list(count)) {
      parameters.add(Operands.unwrapped(parameter));
    }
    return parameters;
  }

  private Located header(JsonPart call) {
    return operands.located(parameters(call, 1).get(0), Form.HEADER);
  }

  private void write(Slot slot, Unbounded value, JsonPart at) {
    operands.emit(fields.write(p4, slot, value, at));
  }

  /** The first parameter gets the result for the last two. */
  private void compute(String operator, List<JsonPart> given, JsonPart call) {
    Unbounded left = operands.number(given.get(given.size() - 2));
    Unbounded right = operands.number(given.get(given.size() - 1));
    write(operands.target(given.get(0)), operands.arithmetic(operator, left, right), call);
  }

  /** The values are evaluated, since that can stop the switch. */
  private void log(JsonPart values) {
    for (JsonPart value : values.get("value").list()) {
      operands.number(Operands.unwrapped(value));
    }
    operands.emit(p4.run(p4.call(p4.name(Architecture.LOG))));
  }

  void copyVarbit(Slot to, Slot from, JsonPart at) {
    if (!to.column().variable || !from.column().variable) {
      throw at.unsupported("a copy between a variable-length field and a fixed one");
    } else if (to.column().width != from.column().width) {
      throw at.unsupported("a copy between variable-length fields with two limits");
    }
    varbits.copied(to.root(), from.root(), at);
    storage.read(from);
    operands.emit(p4.assign(to.place(), from.place()));
  }

  /**
   * Old compilers set the hidden field of a temporary. BMv2 keeps the header's own flag apart from
   * that field, which cannot be told as long as nothing names the header as a whole.
   */
  void setValidField(Located header, JsonPart value) {
    Unbounded bit = operands.number(Operands.unwrapped(value));
    if (header.like().form != Form.HEADER
        || !storage.isOnlyFields(header.like())
        || !bit.isConstant()) {
      throw value.unsupported("this write to the $valid$ field of '" + header.like().name + "'");
    } else if (bit.least.testBit(0)) {
      add(header, false, value);
    } else {
      operands.emit(invalidate(header));
    }
  }

  private void add(Located header, boolean clears, JsonPart at) {
    if (clears) {
      varbits.cleared(header.like(), at);
      operands.emit(p4.invoke(header.place(), "setValid"));
    } else {
      Saved before = save(header);
      operands.emit(p4.invoke(header.place(), "setValid"));
      operands.emit(restoreFields(header, before));
    }
  }

  /** Unlike in P4, the other members of its union stay as they are. */
  private Statement invalidate(Located header) {
    Statement invalidate = p4.invoke(header.place(), "setInvalid");
    Stored parent = header.like().parent();
    return parent != null && parent.form == Form.UNION
        ? p4.when(p4.isValid(header.place()), invalidate, null)
        : invalidate;
  }

  /** An invalid header makes the other invalid, and leaves its fields as they are. */
  private void copy(JsonPart call, Form... forms) {
    List<JsonPart> given = parameters(call, 2);
    Located to = operands.located(given.get(0), forms);
    Located from = operands.located(given.get(1), forms);
    Stored union = to.like().parent();
    if (!to.like().isLike(from.like())) {
      throw call.refusal("'" + to.like().name + "' and '" + from.like().name + "' differ in type");
    } else if (union != null && union.form == Form.UNION && union.equals(from.like().parent())) {
      throw call.unsupported("a copy between members of one union");
    }
    if (to.like().form == Form.METADATA) {
      copyMetadata(to, from, call);
      return;
    }
    varbits.copied(to.like(), from.like(), call);
    Statement whole = p4.assign(to.place(), from.place());
    if (to.like().form == Form.HEADER) {
      operands.emit(p4.when(p4.isValid(from.place()), whole, invalidate(to)));
      return;
    }
    List<Located> headers = headersIn(to);
    List<Saved> before = saveAll(headers);
    operands.emit(whole);
    for (int i = 0; i < headers.size(); i++) {
      Located header = headers.get(i);
      operands.emit(
          p4.when(p4.not(p4.isValid(header.place())), restoreFields(header, before.get(i)), null));
    }
  }

  private void copyMetadata(Located to, Located from, JsonPart at) {
    for (Column column : to.like().type().columns) {
      Slot target = storage.slot(to, column);
      Slot source = storage.slot(from, column);
      if (column.variable) {
        copyVarbit(target, source, at);
      } else {
        write(target, fields.read(p4, source, at), at);
      }
    }
  }

  /**
   * BMv2 moves elements by swapping them, so those that fall off one end turn up at the other. It
   * makes such headers invalid, but leaves such unions as they are.
   */
  private void shift(List<JsonPart> given, boolean push, JsonPart call) {
    Located stack = operands.located(given.get(0), Form.STACK);
    Unbounded count = operands.number(given.get(1));
    if (!count.isConstant() || count.mayBeNegative() || count.most.bitLength() > Long.SIZE) {
      throw given.get(1).unsupported("a count that is negative or not constant");
    }
    List<Stored> elements = stack.like().members;
    int size = elements.size();
    int distance = count.least.min(BigInteger.valueOf(size)).intValue();
    if (distance == 0) {
      return;
    }
    varbits.copied(stack.like(), stack.like(), call);
    List<List<Saved>> contents = new ArrayList<>();
    for (Stored element : elements) {
      contents.add(saveAll(headersIn(operands.part(stack, element))));
    }
    for (int step = 0; step < size - distance; step++) {
      int i = push ? size - 1 - step : step;
      Collections.swap(contents, i, push ? i - distance : i + distance);
    }
    // This is for the next index; every element is written anew.
    operands.emit(
        p4.invoke(stack.place(), push ? "push_front" : "pop_front", p4.integer(distance)));
    for (int i = 0; i < size; i++) {
      boolean vacated = push ? i < distance : i >= size - distance;
      Stored element = elements.get(i);
      List<Located> headers = headersIn(operands.part(stack, element));
      for (int k = 0; k < headers.size(); k++) {
        Located header = headers.get(k);
        Saved content = contents.get(i).get(k);
        if (vacated && element.form == Form.UNION) {
          operands.emit(p4.when(content.valid(), p4.invoke(header.place(), "setValid"), null));
        }
        operands.emit(restoreFields(header, content));
      }
    }
  }

  private List<Located> headersIn(Located whole) {
    if (whole.like().form == Form.HEADER) {
      return List.of(whole);
    }
    List<Located> headers = new ArrayList<>();
    for (Stored member : whole.like().members) {
      headers.addAll(headersIn(operands.part(whole, member)));
    }
    return headers;
  }

  private List<Saved> saveAll(List<Located> headers) {
    List<Saved> saved = new ArrayList<>();
    for (Located header : headers) {
      saved.add(save(header));
    }
    return saved;
  }

  private Saved save(Located header) {
    List<Expression> kept = new ArrayList<>();
    for (Column column : header.like().type().columns) {
      Slot slot = storage.slot(header, column);
      kept.add(keep(slot.place(), TypeSet.of(p4, column, slot.bool())));
    }
    return new Saved(keep(p4.isValid(header.place()), p4.type(TypeReference.Keyword.BOOL)), kept);
  }

  private Expression keep(Expression value, TypeReference type) {
    Expression local = storage.local("saved", type);
    operands.emit(p4.assign(local, value));
    return local;
  }

  private Statement restoreFields(Located header, Saved saved) {
    List<Statement> writes = new ArrayList<>();
    for (Column column : header.like().type().columns) {
      writes.add(p4.assign(storage.slot(header, column).place(), saved.fields().get(column.index)));
    }
    return p4.block(writes);
  }
}
