package octopus.gen.reference;

import java.math.BigInteger;
import java.util.List;
import octopus.gen.trusted.read.syntax.Annotation;

/** A value set, by its control-plane name. Its entries are inputs. */
record ValueSet(String name, Type element, int size) {
  boolean contains(Value key, Machine machine) {
    List<Value> fields = Values.scalars(key);
    boolean found = false;
    for (int i = 0; i < size; i++) {
      String entry = name + "[" + i + "]";
      boolean matches = machine.world.number(entry + ".$used", Type.Simple.BOOL).holds();
      if (element instanceof Type.Compound compound) {
        for (int j = 0; j < fields.size(); j++) {
          String kind =
              compound.parts().get(j).annotation("match").map(Annotation::text).orElse("exact");
          matches &= matches(compound.path(entry, j), kind, fields.get(j), machine);
        }
      } else {
        matches &= matches(entry, "exact", fields.get(0), machine);
      }
      found |= matches;
    }
    return found;
  }

  private static boolean matches(String path, String kind, Value field, Machine machine) {
    World world = machine.world;
    int width = field.type().size(true);
    Type bits = new Type.Bits(width, false);
    BigInteger key = field.bits();
    BigInteger value = world.number(path, bits).number();
    return switch (machine.isBmv2() ? "exact" : kind) {
      case "exact" -> key.equals(value);
      case "ternary" ->
          key.xor(value).and(world.number(path + ".$mask", bits).number()).signum() == 0;
      case "lpm" -> key.xor(value).bitLength() <= width - world.upTo(path + ".$prefix", width);
      case "range" ->
          value.compareTo(key) <= 0
              && key.compareTo(world.number(path + ".$high", bits).number()) <= 0;
      case "optional" ->
          world.number(path + ".$any", Type.Simple.BOOL).holds() || key.equals(value);
      default -> throw new IllegalArgumentException("no match kind " + kind);
    };
  }
}
