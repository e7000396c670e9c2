package octopus.gen.trusted.read.bmv2;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.read.bmv2.HeaderType.Column;
import octopus.gen.trusted.read.bmv2.Storage.Slot;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Statement;
import octopus.gen.trusted.read.syntax.TypeReference;

/** Reads and writes fields as the numbers that BMv2 takes them for. */
final class Fields {
  private final Storage storage;

  /**
   * BMv2 gives a signed field the right bits for a number that is just too large for it, but goes
   * on computing with the number. These are where that may happen, and the signed fields read.
   */
  private final Map<Column, JsonPart> overfilled = new LinkedHashMap<>();

  private final Set<Column> computedWith = new HashSet<>();

  Fields(Storage storage) {
    this.storage = storage;
  }

  /** Its bits, as a {@code bit<W>}. */
  Expression bits(TreeMaker p4, Slot slot, JsonPart at) {
    Column column = slot.column();
    if (column.variable) {
      throw at.unsupported("the variable-length field '" + column.name + "' as a number");
    }
    storage.read(slot);
    return slot.bool() || column.signed ? p4.unsigned(column.width, slot.place()) : slot.place();
  }

  Unbounded read(TreeMaker p4, Slot slot, JsonPart at) {
    Column column = slot.column();
    Expression bits = bits(p4, slot, at);
    computedWith.add(column);
    return column.width == 0
        ? Unbounded.constant(p4, BigInteger.ZERO)
        : Unbounded.of(p4, bits, column.width, column.signed);
  }

  Statement write(TreeMaker p4, Slot slot, Unbounded given, JsonPart at) {
    Column column = slot.column();
    int width = column.width;
    if (column.variable) {
      throw at.unsupported("a number in the variable-length field '" + column.name + "'");
    } else if (width == 0) {
      return p4.block(List.of());
    }
    Unbounded value = column.saturating ? given.saturated(width, column.signed) : given;
    if (column.signed
        && value.most.compareTo(Unbounded.power(width - 1)) >= 0
        && value.least.compareTo(Unbounded.power(width)) < 0) {
      overfilled.putIfAbsent(column, at);
    }
    Expression bits = value.low(width);
    if (slot.bool()) {
      bits = p4.cast(p4.type(TypeReference.Keyword.BOOL), bits);
    }
    Statement write = p4.assign(slot.place(), column.signed ? p4.signed(width, bits) : bits);
    Storage.Shown shown = slot.shown();
    if (shown == null) {
      return write;
    }
    Unbounded number =
        value.isConstant()
            ? value.wrapped(width, false)
            : Unbounded.of(p4, slot.place(), width, false);
    return p4.block(List.of(write, p4.assign(shown.place(), shown.numbering().decode(p4, number))));
  }

  /** Refuses a parser whose arithmetic may see a signed field out of its range. */
  void requireInRange() {
    for (Map.Entry<Column, JsonPart> write : overfilled.entrySet()) {
      if (computedWith.contains(write.getKey())) {
        throw write
            .getValue()
            .unsupported(
                "computing with the signed field '"
                    + write.getKey().name
                    + "' after a write that may not fit it",
                "put the value through two_comp_mod first, as p4c does");
      }
    }
  }
}
