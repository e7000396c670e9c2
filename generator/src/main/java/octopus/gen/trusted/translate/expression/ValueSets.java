package octopus.gen.trusted.translate.expression;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.target.Behaviour;
import octopus.gen.trusted.model.target.Behaviours;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.operation.Operators;
import octopus.gen.trusted.translate.port.SetInputs;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Value;

/**
 * Matches a key against a value set. Each entry is some inputs: whether it is in use, and for each
 * field what its {@code @match} kind needs. With all of them zero, the set is empty.
 */
public final class ValueSets {
  private final Terms terms;
  private final Bounds bounds;

  private final boolean exact;

  private final Conversions conversions;
  private final Operators operators;
  private final SetInputs inputs;

  /** A scalar of the element type. Its path is empty if it is the whole element. */
  private record Column(String path, Type type, String kind) {}

  public ValueSets(
      Memory memory,
      Behaviours target,
      Conversions conversions,
      Operators operators,
      SetInputs inputs) {
    this.terms = memory.terms();
    this.bounds = memory.bounds();
    this.exact = target.has(Behaviour.EXACT_VALUE_SETS);
    this.conversions = conversions;
    this.operators = operators;
    this.inputs = inputs;
  }

  public Term contains(Value.ValueSet set, Value key, Position position) {
    List<Column> columns = new ArrayList<>();
    addColumns(set.element(), "", "exact", position, columns);
    List<Value> keys = new ArrayList<>();
    addKeys(key, keys);
    if (keys.size() != columns.size()) {
      throw new Refusal(
          position,
          "the value set has " + columns.size() + " fields, for " + keys.size() + " keys");
    }
    // Each field is looked for among the fields of the set that this one is shared with.
    long steps = (long) set.size() * columns.size() * (4 + columns.size() / 16);
    bounds.spend((int) Math.min(steps, Integer.MAX_VALUE), position);
    List<Column> matched = new ArrayList<>();
    List<Term> parts = new ArrayList<>();
    List<Integer> widths = new ArrayList<>();
    long width = 0;
    for (int k = 0; k < columns.size(); k++) {
      Value.Data part = conversions.convert(keys.get(k), columns.get(k).type(), position);
      if (!part.cells().isEmpty()) {
        Term bits =
            part.term().width() == Term.BOOLEAN ? conversions.bit(part.term()) : part.term();
        matched.add(columns.get(k));
        parts.add(bits);
        widths.add(bits.width());
        width += bits.width();
      }
    }
    if (width > Bounds.WIDTH) {
      throw Bounds.exceeded(position, "the width of a value set's key", Bounds.WIDTH);
    }
    SetInputs.Key shape = new SetInputs.Key(set.name(), widths);
    List<Term> entries = new ArrayList<>();
    for (int i = 0; i < set.size(); i++) {
      List<Term> all = new ArrayList<>();
      all.add(inputs.isUsed(shape, i));
      for (int k = 0; k < matched.size(); k++) {
        Column column = matched.get(k);
        SetInputs.Field field = new SetInputs.Field(shape, i, k, column.path(), column.type());
        all.add(matches(parts.get(k), column, field, position));
      }
      entries.add(terms.and(all));
      bounds.spend(1, position);
    }
    return terms.or(entries);
  }

  private void addColumns(
      Type type, String path, String kind, Position position, List<Column> columns) {
    if (type.is(Type.Kind.STRUCT) || type.is(Type.Kind.TUPLE)) {
      for (Type.Field field : ((Type.Aggregate) type).fields()) {
        addColumns(
            field.type(),
            path + "." + field.name(),
            exact ? kind : kindOf(field, kind, position),
            position,
            columns);
      }
    } else if (type.isScalar()) {
      columns.add(new Column(path, type.representation(), kind));
    } else {
      throw Refusal.unsupported(position, "a value set of " + type);
    }
  }

  private static String kindOf(Type.Field field, String outer, Position position) {
    for (Annotation annotation : field.annotations()) {
      if (annotation.name().equals("match")) {
        if (annotation.text() == null) {
          throw Refusal.unsupported(position, "the @match of '" + field.name() + "'");
        }
        return annotation.text();
      }
    }
    return outer;
  }

  private static void addKeys(Value key, List<Value> keys) {
    List<? extends Value> parts = Selects.partsOf(key);
    if (parts == null) {
      keys.add(key);
      return;
    }
    for (Value part : parts) {
      addKeys(part, keys);
    }
  }

  private Term matches(Term key, Column column, SetInputs.Field field, Position position) {
    Term value = inputs.bits(field, "");
    if (column.kind().equals("exact")) {
      return terms.equal(key, value);
    } else if (column.kind().equals("optional")) {
      return terms.or(inputs.isAny(field), terms.equal(key, value));
    } else if (column.type() instanceof Type.Bits type) {
      if (column.kind().equals("ternary")) {
        return equalUnder(inputs.bits(field, ".$mask"), key, value);
      } else if (column.kind().equals("lpm")) {
        Term prefix = inputs.bits(field, ".$prefix");
        Term rest = terms.binary(Operator.BVLSHR, terms.constant(type.width(), -1), prefix);
        return equalUnder(terms.bvnot(rest), key, value);
      } else if (column.kind().equals("range")) {
        Term high = inputs.bits(field, ".$high");
        return terms.and(
            terms.not(operators.less(type, key, value)),
            terms.not(operators.less(type, high, key)));
      }
    }
    throw Refusal.unsupported(
        position, "@match(" + column.kind() + ") on " + column.type() + " in a value set");
  }

  private Term equalUnder(Term mask, Term a, Term b) {
    return terms.equal(
        terms.binary(Operator.BVAND, a, mask), terms.binary(Operator.BVAND, b, mask));
  }
}
