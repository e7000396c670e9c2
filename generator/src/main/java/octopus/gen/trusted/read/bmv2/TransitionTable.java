package octopus.gen.trusted.read.bmv2;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.bmv2.Operands.Located;
import octopus.gen.trusted.read.bmv2.Storage.Slot;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Keyset;
import octopus.gen.trusted.read.syntax.Transition;
import org.jspecify.annotations.Nullable;

/**
 * The key and the transitions of each state, as a {@code select}. BMv2 pads each part of a key to
 * whole bytes, tries the default last wherever it is written, and accepts if there is none.
 */
final class TransitionTable {
  /** A part of a key, and how far its lowest bit is from the end of the padded key. */
  private record Key(Expression bits, int width, int offset) {}

  private final HeaderVector vector;
  private final Storage storage;
  private final Fields fields;
  private final Map<String, String> states;
  private final ValueSetUses sets;

  /** {@code states} gives each state's name in the syntax tree. */
  TransitionTable(
      HeaderVector vector,
      Storage storage,
      Fields fields,
      ValueSetUses sets,
      Map<String, String> states) {
    this.vector = vector;
    this.storage = storage;
    this.fields = fields;
    this.states = states;
    this.sets = sets;
  }

  /** BMv2 would take a name that it does not know for the end of the parse. */
  String state(JsonPart name) {
    String state = name.isAbsent() ? "accept" : states.get(name.string());
    if (state == null) {
      throw name.undeclared("parse state", name.string());
    }
    return state;
  }

  Transition of(JsonPart state, Operands operands) {
    TreeMaker p4 = operands.p4;
    List<Key> keys = keys(state.get("transition_key").listIfAny(), operands);
    List<Expression> selected = new ArrayList<>();
    for (Key key : keys) {
      selected.add(key.bits());
    }
    String otherwise = "accept";
    List<List<Keyset>> rows = new ArrayList<>();
    List<JsonPart> sources = new ArrayList<>();
    for (JsonPart transition : state.get("transitions").list()) {
      String next = state(transition.get("next_state"));
      String type = typeOf(transition);
      List<Keyset> row = null;
      switch (type) {
        case "default" -> otherwise = next;
        case "hexstr" -> row = constants(p4, keys, transition);
        case "parse_vset" -> row = member(p4, keys, transition, selected);
        default -> throw transition.unsupported("a transition of type '" + type + "'");
      }
      if (row != null) {
        rows.add(row);
        sources.add(transition);
      }
    }
    if (keys.isEmpty()) {
      return new Transition.Direct(p4.position, otherwise);
    }
    List<Transition.Case> cases = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      Position position = sources.get(i).position();
      List<Keyset> row = rows.get(i);
      row.addAll(Collections.nCopies(selected.size() - row.size(), new Keyset.Any(position)));
      String next = state(sources.get(i).get("next_state"));
      cases.add(new Transition.Case(position, new Keyset.Product(position, row), next));
    }
    cases.add(new Transition.Case(p4.position, new Keyset.Any(p4.position), otherwise));
    return new Transition.Select(p4.position, selected, cases);
  }

  /** Older compilers write no type, and {@code default} as a value. */
  private static String typeOf(JsonPart transition) {
    String type = transition.get("type").isAbsent() ? "hexstr" : transition.get("type").string();
    return type.equals("hexstr") && transition.get("value").string().equals("default")
        ? "default"
        : type;
  }

  private List<Key> keys(List<JsonPart> parts, Operands operands) {
    List<Key> unplaced = new ArrayList<>();
    long offset = 0;
    for (JsonPart part : parts) {
      Key key = key(part, operands);
      if (key.width() == 0) {
        throw part.unsupported("a key of no bits");
      }
      unplaced.add(key);
      offset += padded(key.width());
      if (offset > HeaderType.MAX_WIDTH) {
        throw part.refusal("a key has more than the limit of " + HeaderType.MAX_WIDTH + " bits");
      }
    }
    List<Key> keys = new ArrayList<>();
    for (Key key : unplaced) {
      offset -= padded(key.width());
      keys.add(new Key(key.bits(), key.width(), (int) offset));
    }
    return keys;
  }

  private Key key(JsonPart part, Operands operands) {
    String type = part.get("type").string();
    JsonPart value = part.get("value");
    TreeMaker p4 = operands.p4;
    Slot slot;
    switch (type) {
      case "lookahead" -> {
        Unbounded ahead = operands.lookahead(value);
        return new Key(ahead.low(ahead.width), ahead.width, 0);
      }
      case "field", "stack_field" -> {
        if (type.equals("field") && "$valid$".equals(value.list(2).get(1).raw())) {
          return new Key(operands.number(part).low(1), 1, 0);
        }
        slot = operands.field(part);
      }
      case "union_stack_field" -> {
        List<JsonPart> names = value.list(3);
        Located last = operands.last(operands.located(vector.unionStacks().named(names.get(0))));
        Located header = operands.member(last, names.get(1));
        slot = storage.slot(header, header.like().type().column(names.get(2)));
      }
      default -> throw part.unsupported("a key of type '" + type + "'");
    }
    return new Key(fields.bits(p4, slot, part), slot.column().width, 0);
  }

  private static int padded(int width) {
    return (width + 7) / 8 * 8;
  }

  private static BigInteger ones(int width) {
    return Unbounded.power(width).subtract(ONE);
  }

  private static int size(List<Key> keys) {
    return keys.isEmpty() ? 0 : keys.get(0).offset() + padded(keys.get(0).width());
  }

  private static BigInteger bytes(JsonPart json, List<Key> keys) {
    String digits = json.digits();
    int bytes = (digits.length() + 1) / 2;
    if (8 * bytes != size(keys)) {
      throw json.refusal(
          "'"
              + json.string()
              + "' has "
              + bytes
              + (bytes == 1 ? " byte" : " bytes")
              + ", for a key of "
              + size(keys) / 8,
          "each field of a key is padded to whole bytes");
    }
    return new BigInteger(digits, 16);
  }

  private static BigInteger mask(JsonPart transition, List<Key> keys) {
    JsonPart mask = transition.get("mask");
    return mask.isAbsent() ? ones(size(keys)) : bytes(mask, keys);
  }

  /** Null if it asks for a one in the padding, and so never matches. */
  private static @Nullable List<Keyset> constants(
      TreeMaker p4, List<Key> keys, JsonPart transition) {
    BigInteger masks = mask(transition, keys);
    BigInteger values = bytes(transition.get("value"), keys).and(masks);
    List<Keyset> row = new ArrayList<>();
    for (Key key : keys) {
      int width = key.width();
      BigInteger value = values.shiftRight(key.offset()).and(ones(padded(width)));
      BigInteger mask = masks.shiftRight(key.offset()).and(ones(width));
      if (value.bitLength() > width) {
        return null;
      } else if (mask.signum() == 0) {
        row.add(new Keyset.Any(p4.position));
      } else if (mask.bitCount() == width) {
        row.add(new Keyset.Value(p4.position, p4.bits(width, value)));
      } else {
        row.add(new Keyset.Mask(p4.position, p4.bits(width, value), p4.bits(width, mask)));
      }
    }
    return row;
  }

  /**
   * A value set is matched against a further key: the bits of the others that its mask keeps. BMv2
   * masks the entries too, so a set under a mask is a set of those bits alone.
   */
  private List<Keyset> member(
      TreeMaker p4, List<Key> keys, JsonPart transition, List<Expression> selected) {
    BigInteger masks = mask(transition, keys);
    BigInteger kept = BigInteger.ZERO;
    Expression joined = null;
    int width = 0;
    for (Key key : keys) {
      BigInteger mask = masks.shiftRight(key.offset()).and(ones(key.width()));
      kept = kept.shiftLeft(key.width()).or(mask);
      width += key.width();
      for (int high = mask.bitLength() - 1; high >= 0; high = mask.bitLength() - 1) {
        int low = mask.xor(ones(high + 1)).bitLength();
        Expression run = p4.slice(key.bits(), high, low);
        joined = joined == null ? run : p4.binary(joined, BinaryOperator.CONCATENATE, run);
        mask = mask.and(ones(low));
      }
    }
    if (joined == null) {
      throw transition.unsupported("a value set with no key, or under a mask of zeros,");
    }
    List<Keyset> row =
        new ArrayList<>(Collections.nCopies(selected.size(), new Keyset.Any(p4.position)));
    row.add(new Keyset.Value(p4.position, sets.use(transition.get("value"), kept, width)));
    selected.add(joined);
    return row;
  }
}
