package octopus.gen.trusted.translate.expression;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.BinaryOperator;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Keyset;
import octopus.gen.trusted.read.syntax.Transition;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.operation.Operators;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** Decides whether the keys of a {@code select} are in a keyset. */
public final class Selects {
  /** Few selects list every value of a key with more bits than this. */
  private static final int SHORT_KEY = 8;

  private final Terms terms;
  private final Memory memory;
  private final Conversions conversions;
  private final Operators operators;
  private final Expressions expressions;
  private final ValueSets valueSets;

  public Selects(
      Memory memory,
      Conversions conversions,
      Operators operators,
      Expressions expressions,
      ValueSets valueSets) {
    this.terms = memory.terms();
    this.memory = memory;
    this.conversions = conversions;
    this.operators = operators;
    this.expressions = expressions;
    this.valueSets = valueSets;
  }

  /** One formula for each case. The keys are evaluated first, once. */
  public List<Term> guards(Transition.Select select, LexicalScope scope) {
    List<Value> keys = new ArrayList<>();
    for (Expression key : select.keys()) {
      keys.add(expressions.value(key, scope));
    }
    Value key = new Value.Listed(keys, null, false);
    return memory.withoutEffects(
        select.position(),
        "a keyset",
        () -> {
          List<Term> guards = new ArrayList<>();
          for (Transition.Case option : select.cases()) {
            guards.add(matches(key, option.keyset(), scope));
          }
          return guards;
        });
  }

  /** How a rule names the case at an index, once {@link #guards} has accepted it. */
  public String text(Keyset keyset, int index, LexicalScope scope) {
    return memory.withoutEffects(
        keyset.position(),
        "a keyset",
        () -> new KeysetText(it -> expressions.value(it, scope), index).of(keyset));
  }

  /** Whether some guard always holds, as far as trying every value of a short key shows. */
  public boolean plainlyCover(List<Term> guards) {
    Term some = terms.or(guards);
    List<Variable> variables = terms.variables(some);
    long bits = 0;
    for (Variable variable : variables) {
      bits += Math.max(1, variable.width());
    }
    boolean covered = bits <= SHORT_KEY;
    for (int all = 0; covered && all < 1 << bits; all++) {
      Map<Variable, BigInteger> values = new HashMap<>();
      int rest = all;
      for (Variable variable : variables) {
        int width = Math.max(1, variable.width());
        values.put(variable, BigInteger.valueOf(rest & ((1 << width) - 1)));
        rest >>= width;
      }
      covered = new Valuation(values).holds(some);
    }
    return covered;
  }

  private Term matches(Value keys, Keyset keyset, LexicalScope scope) {
    Position position = keyset.position();
    Value key = keys;
    while (key instanceof Value.Listed listed && listed.elements().size() == 1) {
      key = listed.elements().get(0);
    }
    if (keyset instanceof Keyset.Value single) {
      Value value = expressions.value(single.value(), scope);
      if (value instanceof Value.ValueSet set) {
        return valueSets.contains(set, key, position);
      }
      while (value instanceof Value.Listed listed
          && listed.elements().size() == 1
          && partsOf(key) == null) {
        value = listed.elements().get(0);
      }
      return operators.equal(key, value, position);
    } else if (keyset instanceof Keyset.Product product) {
      return matchesEach(key, product, scope);
    } else if (keyset instanceof Keyset.Mask mask) {
      Value value = expressions.value(mask.value(), scope);
      Value bits = expressions.value(mask.mask(), scope);
      return operators.equal(
          apply(BinaryOperator.BIT_AND, key, bits, position),
          apply(BinaryOperator.BIT_AND, like(key, value, position), bits, position),
          position);
    } else if (keyset instanceof Keyset.Range range) {
      Value low = expressions.value(range.low(), scope);
      Value high = expressions.value(range.high(), scope);
      return terms.and(atMost(low, key, position), atMost(key, high, position));
    }
    return terms.bool(true);
  }

  private Term matchesEach(Value key, Keyset.Product product, LexicalScope scope) {
    List<Keyset> keysets = product.elements();
    List<? extends Value> parts = partsOf(key);
    if (keysets.size() == 1 && (parts == null || parts.size() != 1)) {
      return matches(key, keysets.get(0), scope);
    }
    if (parts == null || parts.size() != keysets.size()) {
      int count = parts == null ? 1 : parts.size();
      throw new Refusal(
          product.position(), "this case has " + keysets.size() + " parts, for " + count + " keys");
    }
    List<Term> all = new ArrayList<>();
    for (int i = 0; i < keysets.size(); i++) {
      all.add(matches(parts.get(i), keysets.get(i), scope));
    }
    return terms.and(all);
  }

  /** The parts of a key that is a list, a tuple or a struct, and otherwise null. */
  static @Nullable List<? extends Value> partsOf(Value key) {
    if (key instanceof Value.Listed listed) {
      return listed.elements();
    }
    return key instanceof Value.Data data
            && (data.type().is(Type.Kind.TUPLE) || data.type().is(Type.Kind.STRUCT))
        ? data.parts()
        : null;
  }

  private Value like(Value key, Value value, Position position) {
    Type.Bits type = Operators.bitsOf(key);
    return type == null ? value : conversions.convert(value, type, position);
  }

  private Value apply(BinaryOperator operator, Value left, Value right, Position position) {
    return operators.binary(operator, left, right, position);
  }

  private Term atMost(Value a, Value b, Position position) {
    return conversions.condition(apply(BinaryOperator.LESS_OR_EQUAL, a, b, position), position);
  }
}
