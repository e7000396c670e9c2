package octopus.gen.reference;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All that a run depends on besides the packet. An input has the name that {@code octopus-gen run}
 * knows it by, and is drawn at random when it is first asked for, unless it has been given.
 */
public final class World {
  private final Dice dice;
  private final @Nullable Long externs;
  private final Set<String> asked = new HashSet<>();

  private boolean gaveResult;

  /** As unsigned numbers. */
  final Map<String, BigInteger> numbers;

  /** The inputs that are errors or plain enums. */
  final Map<String, String> members = new TreeMap<>();

  /**
   * @param externs picks what the externs with no model compute: with 0 they always give zero, and
   *     with null what they give is undefined
   */
  public World(long seed, Map<String, BigInteger> given, @Nullable Long externs) {
    this.dice = new Dice(seed);
    this.numbers = new TreeMap<>(given);
    this.externs = externs;
  }

  /** The same inputs, none of which has been asked for. */
  World again() {
    World world = new World(0, numbers, externs);
    world.members.putAll(members);
    return world;
  }

  Value number(String path, Type type) {
    asked.add(path);
    return Value.of(type, numbers.computeIfAbsent(path, absent -> dice.number(type.size(true))));
  }

  int upTo(String path, int most) {
    asked.add(path);
    return numbers
        .computeIfAbsent(path, absent -> BigInteger.valueOf(dice.between(0, most)))
        .intValueExact();
  }

  /** A parameter's value. */
  Value input(String path, Type type) {
    if (type instanceof Type.Compound compound) {
      List<Value> parts = new ArrayList<>();
      for (int i = 0; i < compound.parts().size(); i++) {
        if (type.is(Type.Kind.HEADER_UNION)
            && parts.stream().anyMatch(member -> ((Value.Compound) member).valid().holds())) {
          numbers.put(compound.path(path, i) + ".$valid", BigInteger.ZERO);
        }
        parts.add(input(compound.path(path, i), compound.part(i)));
      }
      Value valid =
          type.is(Type.Kind.HEADER) ? number(path + ".$valid", Type.Simple.BOOL) : Value.of(true);
      return new Value.Compound(compound, parts, valid, 0);
    } else if (type instanceof Type.Varbit varbit) {
      int length = upTo(path + ".$length", varbit.maximum());
      return new Value.Varbits(type, number(path, new Type.Bits(length, false)).number(), length);
    } else if (type.isPlainEnum()) {
      List<String> names = ((Type.Enumeration) type).members();
      asked.add(path);
      return Value.of(type, names.indexOf(members.computeIfAbsent(path, absent -> dice.of(names))));
    }
    return number(path, type);
  }

  /** Whether an extern with no model has given a result. */
  public boolean gaveResult() {
    return gaveResult;
  }

  /** What an extern with no model gives, after the calls whose hash this is. */
  Value result(int history, Type type) {
    if (externs == null || type == Type.Simple.UNTYPED) {
      return Values.undefined(type, false);
    }
    gaveResult = true;
    Dice drawn = new Dice(externs ^ history);
    return externs == 0
        ? Values.zero(type)
        : Values.filled(
            type, Value.of(true), scalar -> Value.of(scalar, drawn.bits(scalar.size(true))));
  }

  @Override
  public String toString() {
    Map<String, Object> shown = new TreeMap<>(members);
    shown.putAll(numbers);
    shown.keySet().retainAll(asked);
    return shown.toString();
  }
}
