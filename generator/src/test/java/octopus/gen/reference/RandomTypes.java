package octopus.gen.reference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import octopus.gen.reference.Type.Kind;

/** The types of a random program, which it declares as it makes them. */
final class RandomTypes {
  static final Type BOOL = Type.Simple.BOOL;
  static final Type BYTE = new Type.Bits(8, false);

  /** The type parameter of a generic function or parser. A top-level type has its name too. */
  static final Type VARIABLE = new Type.Enumeration("T", null, List.of());

  static final Type ERROR =
      new Type.Enumeration(
          "error",
          null,
          List.of("NoError", "PacketTooShort", "NoMatch", "StackOutOfBounds", "Bad", "Worse"));

  private static final List<Integer> WIDTHS =
      List.of(1, 2, 3, 4, 4, 5, 8, 8, 8, 12, 13, 16, 16, 20, 32, 32, 48, 64, 65, 128);

  private final Dice dice;
  private final List<String> lines;
  private final Map<Type, String> aliases = new HashMap<>();

  /** Those that a header can hold. They are few, so that the fields of a program fit each other. */
  private final List<Type> serialisable =
      new ArrayList<>(List.of(BYTE, BYTE, Type.Bits.WORD, BOOL));

  private final List<Type> scalars = new ArrayList<>();
  private final List<Type> compounds = new ArrayList<>();
  final List<Type> headers = new ArrayList<>();

  /** The headers, unions and stacks. */
  final List<Type> emitted = new ArrayList<>();

  RandomTypes(Dice dice, List<String> lines) {
    this.dice = dice;
    this.lines = lines;
  }

  void declareAll(Site site) {
    lines.add("error { Bad, Worse }");
    lines.add("typedef bit<7> T;");
    serialisable.addAll(dice.several(2, 3, () -> new Type.Bits(dice.of(WIDTHS), false)));
    // With mostly one type, the operands and arguments of one statement often overlap.
    serialisable.addAll(Collections.nCopies(dice.oneIn(4) ? 12 : 0, BYTE));
    serialisable.add(new Type.Bits(Math.max(2, dice.of(WIDTHS)), true));
    if (dice.oneIn(4)) {
      serialisable.add(new Type.Bits(0, false));
    }
    Type.Bits under = new Type.Bits(dice.between(3, 9), dice.oneIn(4));
    lines.add(
        "enum %s Kind { one = 1, two = %s, three = %s }"
            .formatted(site.spelling(under), site.constant(2), under.signed() ? "-1" : "0"));
    serialisable.add(new Type.Enumeration("Kind", under, List.of("one", "two", "three")));
    if (dice.oneIn(2)) {
      lines.add("type bit<8> Port;");
      serialisable.add(new Type.Enumeration("Port", (Type.Bits) BYTE, List.of()));
    }
    alias(dice.of(serialisable), site);
    lines.add("enum Colour { red, green, blue }");
    scalars.addAll(serialisable);
    scalars.add(new Type.Enumeration("Colour", null, List.of("red", "green", "blue")));
    scalars.add(ERROR);
    declareHeaders(site);
    compounds.addAll(emitted);
    compounds.add(aggregate(Kind.STRUCT, "Pair", List.of(scalar(), any()), site));
    compounds.add(Type.tuple(dice.several(2, 3, this::scalar)));
    Type array = Type.array(dice.of(serialisable), dice.between(1, 3));
    compounds.add(dice.oneIn(4) ? Type.array(array, 2) : array);
    alias(dice.of(compounds), site);
  }

  private void declareHeaders(Site site) {
    List<Type> fields = new ArrayList<>(serialisable);
    fields.add(aggregate(Kind.STRUCT, "Nested", dice.several(1, 2, this::field), site));
    fields.add(Type.array(field(), 2));
    headers.add(aggregate(Kind.HEADER, "H0", List.of(BYTE, field()), site));
    headers.add(aggregate(Kind.HEADER, "H1", dice.several(0, 4, () -> dice.of(fields)), site));
    List<Type> variable = new ArrayList<>(dice.several(0, 2, this::field));
    variable.add(new Type.Varbit(dice.of(List.of(0, 3, 8, 16, 16, 24, 24, 64))));
    headers.add(aggregate(Kind.HEADER, "Options", dice.shuffled(variable), site));
    Type argument = field();
    lines.add("header Tagged<T> { bit<8> f0; T f1; }");
    headers.add(
        new Type.Compound(
            Kind.HEADER, "Tagged", List.of(argument), parts(List.of(BYTE, argument))));
    if (dice.oneIn(2)) {
      alias(headers.get(3), site);
    }
    Type union =
        aggregate(Kind.HEADER_UNION, "U", dice.several(2, 3, () -> dice.of(headers)), site);
    emitted.addAll(headers);
    emitted.add(union);
    emitted.add(Type.array(dice.of(headers), dice.oneIn(25) ? 33 : dice.between(1, 4)));
    emitted.add(
        Type.array(dice.of(List.of(union, headers.get(0), headers.get(2))), dice.between(1, 2)));
  }

  private void alias(Type type, Site site) {
    String name = "Alias" + aliases.size();
    lines.add("typedef " + site.spelling(type) + " " + name + ";");
    aliases.put(type, name);
  }

  Type.Compound aggregate(Kind kind, String name, List<Type> fields, Site site) {
    return aggregate(kind, name, fields, site, () -> "");
  }

  Type.Compound aggregate(
      Kind kind, String name, List<Type> fields, Site site, Supplier<String> annotation) {
    List<Type.Part> parts = parts(fields);
    lines.add(kind.name().toLowerCase(Locale.ROOT) + " " + name + " {");
    parts.forEach(
        part -> lines.add(annotation.get() + site.spelling(part.type()) + " " + part.name() + ";"));
    lines.add("}");
    return new Type.Compound(kind, name, List.of(), parts);
  }

  private static List<Type.Part> parts(List<Type> fields) {
    return Type.tuple(fields).parts();
  }

  /** Every type that is not emitted, and one that is. */
  List<Type> metadata() {
    List<Type> all = new ArrayList<>(List.of(BYTE));
    all.addAll(new LinkedHashSet<>(scalars));
    all.addAll(compounds.subList(emitted.size(), compounds.size()));
    all.add(dice.of(emitted));
    return all;
  }

  Type field() {
    return dice.of(serialisable);
  }

  Type scalar() {
    return dice.of(scalars);
  }

  Type.Bits bits() {
    Type type = field();
    return type instanceof Type.Bits bits && bits.width() > 0 ? bits : bits();
  }

  Type any() {
    return dice.oneIn(3) ? dice.of(compounds) : scalar();
  }

  String spelling(Type type, Site site) {
    if (aliases.containsKey(type) && dice.oneIn(2)) {
      return aliases.get(type);
    } else if (type instanceof Type.Bits bits) {
      return (bits.signed() ? "int<" : "bit<") + site.constant(bits.width()) + ">";
    } else if (type instanceof Type.Varbit varbit) {
      return "varbit<" + site.constant(varbit.maximum()) + ">";
    } else if (type instanceof Type.Enumeration enumeration) {
      return enumeration.name();
    } else if (!(type instanceof Type.Compound)) {
      return type == BOOL ? "bool" : "int";
    }
    Type.Compound compound = (Type.Compound) type;
    return switch (compound.kind()) {
      case ARRAY ->
          spelling(compound.part(0), site) + "[" + site.constant(compound.parts().size()) + "]";
      case TUPLE -> "tuple" + arguments(compound.parts().stream().map(Type.Part::type), site);
      default ->
          compound.name()
              + (compound.arguments().isEmpty()
                  ? ""
                  : arguments(compound.arguments().stream(), site));
    };
  }

  private String arguments(Stream<Type> types, Site site) {
    return types.map(type -> spelling(type, site)).collect(Collectors.joining(", ", "<", ">"));
  }

  /** Whether the type, or a part of it at any depth, is as wanted. */
  static boolean contains(Type type, Predicate<Type> wanted) {
    return wanted.test(type)
        || (type instanceof Type.Compound compound
            && compound.parts().stream().anyMatch(part -> contains(part.type(), wanted)));
  }

  static boolean hasVarbit(Type type) {
    return contains(type, Type.Varbit.class::isInstance);
  }

  static boolean isUnsigned(Type type) {
    return type instanceof Type.Bits bits && !bits.signed() && bits.width() > 0;
  }
}
