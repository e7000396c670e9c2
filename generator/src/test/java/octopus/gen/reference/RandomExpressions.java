package octopus.gen.reference;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.reference.RandomPaths.Reference;
import octopus.gen.reference.Site.Effects;
import octopus.gen.reference.Type.Kind;
import org.jspecify.annotations.Nullable;

/** Random expressions of a given type. */
final class RandomExpressions {
  private final Site site;
  private final Dice dice;

  /** How deep an operand may be. */
  private final int depth;

  private RandomExpressions(Site site, int depth) {
    this.site = site;
    this.dice = site.dice;
    this.depth = depth;
  }

  /** One that has the type by itself. */
  static String of(Site site, Type type, int depth) {
    RandomExpressions maker = new RandomExpressions(site, depth - 1);
    return depth <= 0 || site.dice.oneIn(5) ? maker.leaf(type) : maker.operation(type);
  }

  /** One that may get the type from where it stands, as {@code 5} and <code>{1, 2}</code> do. */
  static String loose(Site site, Type type, int depth) {
    RandomExpressions maker = new RandomExpressions(site, depth - 1);
    String untyped = site.dice.oneIn(3) ? maker.untyped(type) : null;
    return untyped == null ? of(site, type, depth) : untyped;
  }

  private String operand(Type type) {
    return of(site, type, depth);
  }

  private @Nullable String untyped(Type type) {
    if (type instanceof Type.Bits bits) {
      return dice.oneIn(3) ? integer(depth) : dice.number(bits.width()).toString();
    }
    return type instanceof Type.Compound compound ? braces(compound) : null;
  }

  private String braces(Type.Compound type) {
    if (type.is(Kind.HEADER_UNION) || (type.is(Kind.HEADER) && dice.oneIn(12))) {
      return "{#}";
    }
    if (type.parts().size() > 16) {
      return "...";
    }
    boolean named = !type.is(Kind.ARRAY) && !type.is(Kind.TUPLE) && dice.oneIn(2);
    boolean rest = dice.oneIn(4);
    List<String> items = new ArrayList<>();
    for (Type.Part part : named ? dice.shuffled(type.parts()) : type.parts()) {
      if (rest && dice.oneIn(2)) {
        break;
      }
      items.add((named ? part.name() + " = " : "") + loose(site, part.type(), depth));
    }
    if (rest) {
      items.add("...");
    }
    return "{" + String.join(", ", items) + "}";
  }

  /** Of type {@code int}. */
  private String integer(int levels) {
    String number = site.constant(dice.between(0, 9));
    if (levels <= 0) {
      return number;
    }
    return dice.firstThatFits(
        7,
        choice ->
            switch (choice) {
              case 0 -> "(" + integer(levels - 1) + " " + dice.word("+ - *") + " " + number + ")";
              case 1 -> "(" + integer(levels - 1) + " " + dice.word("<< >>") + " " + number + ")";
              case 2 ->
                  "(" + dice.between(0, 300) + " " + dice.word("/ %") + " (1 + " + number + "))";
              case 3 -> "(-" + number + ")";
              case 4 ->
                  "((int) " + of(site.limitedTo(Effects.CONSTANT), site.types.bits(), 1) + ")";
              case 5 -> size();
              default -> number;
            });
  }

  private @Nullable String size() {
    String method = "." + dice.word("minSizeInBits minSizeInBytes maxSizeInBits maxSizeInBytes");
    Reference measured = RandomPaths.read(site, Type::hasValidity, 1);
    return (measured == null ? dice.word("H0 H1 Options U") : measured.text()) + method + "()";
  }

  private String leaf(Type type) {
    if (dice.oneIn(8)) {
      return literal(type);
    }
    if (RandomTypes.isUnsigned(type) && site.effects == Effects.ANY && dice.oneIn(6)) {
      // An operand that writes a variable or reads the packet shows the order of evaluation.
      String counter = RandomPaths.target(site, RandomTypes.BYTE, 0);
      if (site.canRead() && dice.oneIn(3)) {
        return lookahead(type);
      } else if (counter != null) {
        return cast(type, "step(" + counter + ")");
      }
    }
    Reference path = RandomPaths.read(site, type::equals, depth + 1);
    if (path != null) {
      return path.text();
    }
    // With nothing of the type at hand, another variable keeps the expression from being constant.
    Reference other = RandomPaths.variable(site, RandomTypes::isUnsigned);
    if (other == null) {
      return literal(type);
    } else if (type instanceof Type.Bits bits) {
      String unsigned = cast(new Type.Bits(bits.width(), false), other.text());
      return bits.signed() ? cast(type, unsigned) : unsigned;
    }
    String test = "(" + other.text() + "[0:0] == 1)";
    return type == RandomTypes.BOOL
        ? test
        : type instanceof Type.Enumeration
            ? "(%s ? %s : %s)".formatted(test, literal(type), literal(type))
            : literal(type);
  }

  private String literal(Type type) {
    if (type instanceof Type.Bits bits) {
      return bits.width()
          + (bits.signed() ? "s" + dice.number(bits.width() - 1) : "w" + dice.number(bits.width()));
    } else if (type == RandomTypes.BOOL) {
      return dice.word("true false");
    } else if (type == RandomTypes.VARIABLE) {
      return "t";
    } else if (type instanceof Type.Enumeration named) {
      return named.members().isEmpty()
          ? cast(type, leaf(named.underlying()))
          : named.name() + "." + dice.of(named.members());
    }
    return cast(type, type instanceof Type.Compound compound ? braces(compound) : "...");
  }

  private String cast(Type type, String operand) {
    return "((" + site.spelling(type) + ") " + operand + ")";
  }

  private String operation(Type type) {
    return dice.firstThatFits(
        10,
        choice ->
            switch (choice) {
              case 0 -> conditional(type);
              case 1, 2 -> RandomCalls.giving(site, type, depth);
              case 3 -> site.canRead() && isFixed(type) ? lookahead(type) : null;
              default -> {
                if (type instanceof Type.Bits bits && bits.width() > 0) {
                  yield number(bits);
                } else if (type == RandomTypes.BOOL) {
                  yield truth();
                }
                yield type.numeric().equals(type)
                    ? leaf(type)
                    : cast(type, operand(type.numeric()));
              }
            });
  }

  private String conditional(Type type) {
    String other = type instanceof Type.Bits ? loose(site, type, depth) : operand(type);
    List<String> arms = dice.shuffled(List.of(operand(type), other));
    return "(%s ? %s : %s)".formatted(operand(RandomTypes.BOOL), arms.get(0), arms.get(1));
  }

  private static boolean isFixed(Type type) {
    return !RandomTypes.contains(
        type,
        part ->
            part instanceof Type.Varbit
                || part.isPlainEnum()
                || part.is(Kind.HEADER_UNION)
                || part.isStack());
  }

  private String lookahead(Type type) {
    Type.Compound header = (Type.Compound) dice.of(site.types.headers);
    for (Type.Part part : isFixed(header) ? header.parts() : List.<Type.Part>of()) {
      if (part.type().equals(type) && dice.oneIn(2)) {
        return lookahead(header) + "." + part.name();
      }
    }
    return "pk.lookahead<" + site.spelling(type) + ">()";
  }

  private String infix(Type type, String operators) {
    String other = type instanceof Type.Bits ? loose(site, type, depth) : operand(type);
    List<String> operands = dice.shuffled(List.of(operand(type), other));
    return "(%s %s %s)".formatted(operands.get(0), dice.word(operators), operands.get(1));
  }

  private @Nullable String truth() {
    Type bool = RandomTypes.BOOL;
    return switch (dice.between(0, 9)) {
      case 0 -> "(!" + operand(bool) + ")";
      case 1, 2 -> infix(bool, "&& ||");
      case 3, 4 -> infix(site.types.bits(), "< <= > >= == !=");
      case 5 -> infix(site.types.any(), "== !=");
      case 6 -> cast(bool, operand(new Type.Bits(1, false)));
      case 7 -> site.effects == Effects.CONSTANT ? null : equality();
      case 8 ->
          dice.oneIn(3)
              ? "(" + integer(1) + " " + dice.word("< >= ==") + " " + integer(1) + ")"
              : null;
      default -> site.effects == Effects.CONSTANT ? null : validity();
    };
  }

  private @Nullable String equality() {
    Reference whole = RandomPaths.read(site, type -> !(type instanceof Type.Simple), depth);
    return whole == null
        ? null
        : "(%s %s %s)"
            .formatted(whole.text(), dice.word("== !="), loose(site, whole.type(), depth));
  }

  private @Nullable String validity() {
    Reference header = RandomPaths.written(site, Type::hasValidity, depth);
    return header == null ? null : header.text() + ".isValid()";
  }

  private @Nullable String number(Type.Bits type) {
    int width = type.width();
    return switch (dice.between(0, 13)) {
      case 0, 1, 2 -> infix(type, "+ - * & | ^ |+| |-|");
      case 3 -> "(" + dice.word("~ - +") + operand(type) + ")";
      case 4 -> "(%s %s %s)".formatted(operand(type), dice.word("<< >>"), distance(width));
      case 5 -> cast(type, operand(new Type.Bits(site.types.bits().width(), type.signed())));
      case 6 -> cast(type, operand(new Type.Bits(width, !type.signed())));
      case 7 -> cast(type, integer(depth + 1));
      case 8 -> width < 2 ? cast(type, bit(type)) : concatenation(type);
      case 9, 10 -> type.signed() ? null : slice(width);
      case 11 -> type.signed() ? null : division(type);
      case 12 -> fromEnum(type);
      default -> type.signed() ? null : cast(type, word());
    };
  }

  private String bit(Type.Bits type) {
    return type.signed() ? "1w1" : operand(RandomTypes.BOOL);
  }

  private String distance(int width) {
    String small = dice.oneIn(2) ? RandomPaths.small(site, depth) : null;
    if (small != null) {
      return small;
    }
    return dice.oneIn(2)
        ? site.constant(dice.between(0, width + 2))
        : operand(new Type.Bits(site.types.bits().width(), false));
  }

  private String concatenation(Type.Bits type) {
    int high = dice.between(1, type.width() - (dice.oneIn(8) ? 0 : 1));
    int low = type.width() - high;
    return "(%s ++ %s)"
        .formatted(
            operand(new Type.Bits(high, type.signed())),
            operand(new Type.Bits(low, low > 0 && dice.oneIn(4))));
  }

  private String slice(int width) {
    Type.Bits other = site.types.bits();
    Type.Bits whole = other.width() >= width ? other : new Type.Bits(width + 3, other.signed());
    String low = dice.oneIn(3) && !whole.signed() ? RandomPaths.small(site, depth) : null;
    return "("
        + operand(whole)
        + ")"
        + (low == null
            ? RandomPaths.slice(site, whole.width(), width)
            : "[" + low + " +: " + width + "]");
  }

  private String division(Type.Bits type) {
    Reference variable = dice.oneIn(6) ? RandomPaths.variable(site, type::equals) : null;
    String divisor = variable == null ? "(" + operand(type) + " | 1)" : variable.text();
    return "(%s %s %s)".formatted(operand(type), dice.word("/ %"), divisor);
  }

  /** A {@code type} is cast in so many words, and an enum also implicitly. */
  private @Nullable String fromEnum(Type.Bits type) {
    if (!(site.types.field() instanceof Type.Enumeration named)
        || named.underlying().signed() != type.signed()) {
      return null;
    }
    return cast(
        type,
        named.members().isEmpty() || dice.oneIn(2)
            ? cast(named.underlying(), operand(named))
            : "(%s %s %s)"
                .formatted(operand(named), dice.word("+ & -"), operand(named.underlying())));
  }

  /** What a stack or the packet says of itself. */
  private String word() {
    Reference stack =
        site.effects == Effects.CONSTANT ? null : RandomPaths.written(site, Type::isStack, 0);
    if (stack == null || dice.oneIn(6)) {
      return site.canRead() ? "pk.length()" : operand(Type.Bits.WORD);
    }
    return stack.text()
        + "."
        + (site.inParser ? dice.word("size size nextIndex nextIndex nextIndex lastIndex") : "size");
  }
}
