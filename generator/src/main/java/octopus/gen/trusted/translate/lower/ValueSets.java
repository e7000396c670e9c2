package octopus.gen.trusted.translate.lower;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Annotation;

/**
 * Matches a key against a value set. Each entry is some inputs: whether it is in use, and for each
 * field what its {@code @match} kind needs. With all of them zero, the set is empty.
 */
final class ValueSets {
  private final Translation translation;
  private final Terms terms;
  private final Value.ValueSet set;
  private final Position position;

  /** A scalar of the element type. Its path is empty if it is the whole element. */
  private record Column(String path, Type type, String kind) {}

  ValueSets(Translation translation, Value.ValueSet set, Position position) {
    this.translation = translation;
    this.terms = translation.terms;
    this.set = set;
    this.position = position;
  }

  Term contains(Value key) {
    List<Column> columns = new ArrayList<>();
    addColumns(set.element(), "", "exact", columns);
    List<Value> keys = new ArrayList<>();
    addKeys(key, keys);
    if (keys.size() != columns.size()) {
      throw new Refusal(
          position,
          "the value set has " + columns.size() + " fields, for " + keys.size() + " keys");
    }
    translation.limits.spend(4 * set.size() * Math.min(columns.size(), 1 << 16), position);
    List<Term> entries = new ArrayList<>();
    for (int i = 0; i < set.size(); i++) {
      String entry = set.name() + "[" + i + "]";
      List<Term> all = new ArrayList<>();
      all.add(translation.inputs.entry(entry + ".$used", Type.Simple.BOOL));
      for (int k = 0; k < columns.size(); k++) {
        Column column = columns.get(k);
        Value.Data part = translation.conversions.convert(keys.get(k), column.type(), position);
        if (!part.cells().isEmpty()) {
          all.add(matches(part.term(), column, entry + column.path()));
        }
      }
      entries.add(terms.and(all));
      translation.limits.spend(1, position);
    }
    return terms.or(entries);
  }

  private void addColumns(Type type, String path, String kind, List<Column> columns) {
    if (type.is(Type.Kind.STRUCT) || type.is(Type.Kind.TUPLE)) {
      for (Type.Field field : ((Type.Aggregate) type).fields()) {
        addColumns(field.type(), path + "." + field.name(), kindOf(field, kind), columns);
      }
    } else if (type.isScalar()) {
      columns.add(new Column(path, type.representation(), kind));
    } else {
      throw Translation.unsupported(position, "a value set of " + type);
    }
  }

  private String kindOf(Type.Field field, String outer) {
    for (Annotation annotation : field.annotations()) {
      if (annotation.name().equals("match")) {
        if (annotation.text() == null) {
          throw Translation.unsupported(position, "the @match of '" + field.name() + "'");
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

  private Term matches(Term key, Column column, String path) {
    Inputs inputs = translation.inputs;
    Term value = inputs.entry(path, column.type());
    if (column.kind().equals("exact")) {
      return terms.equal(key, value);
    } else if (column.kind().equals("optional")) {
      return terms.or(inputs.entry(path + ".$any", Type.Simple.BOOL), terms.equal(key, value));
    } else if (column.type() instanceof Type.Bits type) {
      if (column.kind().equals("ternary")) {
        return equalUnder(inputs.entry(path + ".$mask", type), key, value);
      } else if (column.kind().equals("lpm")) {
        Term prefix = inputs.entry(path + ".$prefix", type);
        Term rest = terms.binary(Operator.BVLSHR, terms.constant(type.width(), -1), prefix);
        return equalUnder(terms.bvnot(rest), key, value);
      } else if (column.kind().equals("range")) {
        Term high = inputs.entry(path + ".$high", type);
        return terms.and(
            terms.not(translation.operators.less(type, key, value)),
            terms.not(translation.operators.less(type, high, key)));
      }
    }
    throw Translation.unsupported(
        position, "@match(" + column.kind() + ") on " + column.type() + " in a value set");
  }

  private Term equalUnder(Term mask, Term a, Term b) {
    return terms.equal(
        terms.binary(Operator.BVAND, a, mask), terms.binary(Operator.BVAND, b, mask));
  }
}
