package octopus.gen.reference;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import octopus.gen.reference.Site.Access;
import octopus.gen.reference.Site.Effects;
import octopus.gen.reference.Site.Name;
import octopus.gen.reference.Type.Kind;
import org.jspecify.annotations.Nullable;

/** Random references to constants, variables and their parts. Each is null if there is none. */
final class RandomPaths {
  private RandomPaths() {}

  record Reference(String text, Type type) {}

  static @Nullable Reference read(Site site, Predicate<Type> wanted, int depth) {
    boolean shaky = site.dice.oneIn(20);
    boolean headers = site.dice.oneIn(4);
    return from(
        site,
        name ->
            (shaky || !name.shaky())
                && (headers || isSafe(name))
                && (site.effects != Effects.CONSTANT || name.access() == Access.CONSTANT)
                && (site.effects == Effects.ANY || !name.text().contains(".last")),
        wanted,
        false,
        depth);
  }

  static @Nullable Reference written(Site site, Predicate<Type> wanted, int depth) {
    return from(site, name -> name.access() == Access.WRITE, wanted, true, depth);
  }

  /** One that is surely not a constant, which as an index or a divisor could be an error. */
  static @Nullable Reference variable(Site site, Predicate<Type> wanted) {
    return from(
        site,
        name ->
            site.effects != Effects.CONSTANT
                && name.access() != Access.CONSTANT
                && !name.shaky()
                && isSafe(name)
                && !name.text().contains(".last"),
        wanted,
        false,
        0);
  }

  /** The fields of a header are often undefined, unless it has just been extracted. */
  private static boolean isSafe(Name name) {
    return name.text().length() > 2 || !RandomTypes.contains(name.type(), Type::hasValidity);
  }

  private static @Nullable Reference from(
      Site site, Predicate<Name> usable, Predicate<Type> wanted, boolean written, int depth) {
    List<Name> roots =
        site.names.stream()
            .filter(name -> usable.test(name) && leadsTo(name.type(), wanted, written))
            .toList();
    if (roots.isEmpty()) {
      return null;
    }
    Dice dice = site.dice;
    Name root = dice.oneIn(3) ? roots.get(roots.size() - 1) : dice.of(roots);
    Reference at = new Reference(root.text(), root.type());
    while (at.type() instanceof Type.Compound compound) {
      List<Integer> ways =
          IntStream.range(0, compound.parts().size())
              .filter(i -> !(written && compound.is(Kind.TUPLE)))
              .filter(i -> leadsTo(compound.part(i), wanted, written))
              .boxed()
              .toList();
      List<Integer> safe =
          ways.stream()
              .filter(i -> !RandomTypes.contains(compound.part(i), Type::hasValidity))
              .toList();
      if (!written && !safe.isEmpty() && !dice.oneIn(8)) {
        ways = safe;
      }
      if (ways.isEmpty() || (wanted.test(compound) && dice.oneIn(3))) {
        break;
      }
      int index = dice.of(ways);
      at =
          new Reference(
              at.text() + step(site, compound, index, written, depth), compound.part(index));
    }
    return at;
  }

  /** The fields of a tuple are not l-values. */
  private static boolean leadsTo(Type type, Predicate<Type> wanted, boolean written) {
    return wanted.test(type)
        || (type instanceof Type.Compound compound
            && !(written && type.is(Kind.TUPLE))
            && compound.parts().stream().anyMatch(part -> leadsTo(part.type(), wanted, written)));
  }

  private static String step(
      Site site, Type.Compound whole, int index, boolean written, int depth) {
    Dice dice = site.dice;
    if (!whole.is(Kind.ARRAY) && !whole.is(Kind.TUPLE)) {
      return "." + whole.parts().get(index).name();
    }
    if (whole.isStack() && site.inParser && site.effects == Effects.ANY && dice.oneIn(8)) {
      return written || !dice.oneIn(3) ? ".next" : ".last";
    }
    String computed =
        whole.is(Kind.ARRAY) && dice.oneIn(written ? 3 : 6) ? small(site, depth) : null;
    return "[" + (computed == null ? site.constant(index) : computed) + "]";
  }

  /** A number of a bit or two that is not constant. */
  static @Nullable String small(Site site, int depth) {
    Reference variable = variable(site, RandomTypes::isUnsigned);
    if (variable == null) {
      return null;
    }
    String number =
        depth > 0 && site.dice.oneIn(2)
            ? "(%s ^ %s)"
                .formatted(variable.text(), RandomExpressions.of(site, variable.type(), depth - 1))
            : variable.text();
    return "("
        + site.dice.word("(bit<1>) (bit<1>) (bit<1>) (bit<2>) (bit<2>) (bit<3>)")
        + " "
        + number
        + ")";
  }

  /** An l-value of one type, which may be a slice. */
  static @Nullable String target(Site site, Type type, int depth) {
    Reference whole = null;
    if (type instanceof Type.Bits bits && RandomTypes.isUnsigned(type) && site.dice.oneIn(4)) {
      whole = written(site, each -> isWider(each, bits.width()), depth);
      if (whole != null) {
        return whole.text() + slice(site, whole.type().size(true), bits.width());
      }
    }
    whole = written(site, type::equals, depth);
    return whole == null ? null : whole.text();
  }

  static boolean isWider(Type type, int width) {
    return type instanceof Type.Bits bits && bits.width() >= width;
  }

  /** The brackets of a slice at a constant place. */
  static String slice(Site site, int whole, int width) {
    int low = site.dice.between(0, whole - width);
    return site.dice.oneIn(3)
        ? "[" + site.constant(low) + " +: " + site.constant(width) + "]"
        : "[" + site.constant(low + width - 1) + ":" + site.constant(low) + "]";
  }
}
