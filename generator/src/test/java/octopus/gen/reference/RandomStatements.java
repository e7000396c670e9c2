package octopus.gen.reference;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import octopus.gen.reference.RandomPaths.Reference;
import octopus.gen.reference.Site.Access;
import octopus.gen.reference.Site.Effects;
import octopus.gen.reference.Site.Name;
import octopus.gen.reference.Type.Kind;
import org.jspecify.annotations.Nullable;

/** Random statements, with one on each line and a block's braces on lines of their own. */
final class RandomStatements {
  private static final int EXPRESSION_DEPTH = 2;

  private final Site site;
  private final Dice dice;

  /** How many more blocks may be nested. */
  private final int nesting;

  RandomStatements(Site site, int nesting) {
    this.site = site;
    this.dice = site.dice;
    this.nesting = nesting;
  }

  String several(int least, int most) {
    return String.join("\n", dice.several(least, most, this::statement));
  }

  private String statement() {
    return dice.firstThatFits(
        26,
        choice ->
            switch (choice) {
              case 0, 1, 2, 3 -> assignment();
              case 4 -> compoundAssignment();
              case 5, 6 -> variable();
              case 7 -> constant();
              case 8 -> nesting > 0 ? branch() : null;
              case 9 -> digest();
              case 10 -> nesting > 0 && dice.oneIn(2) ? block(site.inner()) : null;
              case 11, 12, 13 -> call();
              case 14 -> validity();
              case 15 -> shift();
              case 16, 17 -> site.canRead() ? extract() : emit();
              case 18 -> site.canRead() ? advance() : emit();
              case 19 -> site.inParser ? verify() : jump();
              case 20 -> site.hasChecksum ? checksum() : null;
              case 21 -> !site.inParser && nesting > 0 ? choice() : null;
              default -> !site.inParser && nesting > 0 ? loop() : null;
            });
  }

  /**
   * Assignments to most of the {@code out} parameters, so that few runs are lost to undefined ones.
   */
  String initialisations() {
    StringBuilder text = new StringBuilder();
    for (Name name : List.copyOf(site.names)) {
      if (name.shaky() && name.text().length() == 1 && !dice.oneIn(12)) {
        text.append(name.text() + " = " + RandomExpressions.loose(site, name.type(), 1) + ";\n");
        site.declare(new Name(name.text(), name.type(), name.access(), false));
      }
    }
    return text.toString();
  }

  /** One that neither reads the packet nor rejects. */
  String plain() {
    return variable() + "\n" + dice.firstThatFits(2, choice -> choice == 0 ? assignment() : ";");
  }

  private String expression(Type type) {
    return RandomExpressions.of(site, type, EXPRESSION_DEPTH);
  }

  private String loose(Type type) {
    return RandomExpressions.loose(site, type, EXPRESSION_DEPTH);
  }

  /** What may stand on the right of {@code =}. */
  private String source(Type type) {
    return type != RandomTypes.VARIABLE && dice.oneIn(20) ? "..." : loose(type);
  }

  private String block(Site inner) {
    return "{\n" + new RandomStatements(inner, nesting - 1).several(1, 2) + "\n}";
  }

  private @Nullable String assignment() {
    Reference any = RandomPaths.written(site, type -> true, 1);
    if (any != null && dice.oneIn(3)) {
      return any.text() + " = " + source(any.type()) + ";";
    }
    // Copying a recent name into an output is what makes a mistake in it visible.
    Type type = dice.oneIn(2) ? site.names.get(site.names.size() - 1).type() : site.types.any();
    String target = RandomPaths.target(site, type, 1);
    return target == null ? null : target + " = " + source(type) + ";";
  }

  /** Folds a value into a variable without losing what that held, as a plain assignment would. */
  private @Nullable String digest() {
    Reference target = RandomPaths.written(site, RandomTypes.BYTE::equals, 0);
    return target == null
        ? null
        : "%s = %s * 3 + %s;".formatted(target.text(), target.text(), expression(RandomTypes.BYTE));
  }

  private @Nullable String compoundAssignment() {
    Type type = site.types.bits();
    String target = RandomPaths.target(site, type, 1);
    if (target == null) {
      return null;
    }
    if (RandomTypes.isUnsigned(type) && dice.oneIn(8)) {
      return "%s %s= %s | 1;".formatted(target, dice.word("/ %"), expression(type));
    }
    return dice.oneIn(4)
        ? "%s %s= %s;".formatted(target, dice.word("<< >>"), expression(new Type.Bits(3, false)))
        : "%s %s= %s;".formatted(target, dice.word("+ - * & | ^ |+| |-|"), loose(type));
  }

  String variable() {
    Type type = site.types.any();
    boolean bare = dice.oneIn(5);
    String name = site.freshName();
    String text = site.spelling(type) + " " + name + (bare ? "" : " = " + source(type)) + ";";
    site.declare(new Name(name, type, Access.WRITE, bare));
    return text;
  }

  String constant() {
    return dice.oneIn(2) ? integer() : typedConstant();
  }

  String integer() {
    String name = site.freshName();
    int value = dice.between(0, 12);
    String text = "const int " + name + " = " + site.constant(value) + ";";
    site.declare(new Name(name, Type.Simple.INTEGER, Access.CONSTANT, false, value));
    return text;
  }

  private String typedConstant() {
    Type type = site.types.any();
    String name = site.freshName();
    String value = RandomExpressions.loose(site.limitedTo(Effects.CONSTANT), type, 2);
    String text = "const %s %s = %s;".formatted(site.spelling(type), name, value);
    site.declare(new Name(name, type, Access.CONSTANT, false));
    return text;
  }

  private String branch() {
    return "if (%s) %s".formatted(expression(RandomTypes.BOOL), block(site.inner()))
        + (dice.oneIn(2) ? "\nelse " + block(site.inner()) : "");
  }

  private @Nullable String call() {
    if (site.routines.isEmpty()) {
      return null;
    }
    return call(dice.of(site.routines));
  }

  @Nullable String call(Site.Routine routine) {
    Type variable = site.types.any();
    Type result = routine.result() == RandomTypes.VARIABLE ? variable : routine.result();
    String target = result == null || dice.oneIn(8) ? null : RandomPaths.target(site, result, 1);
    String call = RandomCalls.call(site, routine, variable, 1);
    return call == null ? null : (target == null ? "" : target + " = ") + call + ";";
  }

  @Nullable String validity() {
    Reference header = RandomPaths.written(site, type -> type.is(Kind.HEADER), 1);
    return header == null ? null : header.text() + "." + dice.word("setValid setInvalid") + "();";
  }

  @Nullable String shift() {
    Reference stack = RandomPaths.written(site, Type::isStack, 1);
    return stack == null
        ? null
        : "%s.%s(%s);"
            .formatted(
                stack.text(), dice.word("push_front pop_front"), site.constant(dice.between(1, 3)));
  }

  String extract() {
    Reference stack =
        site.inParser && dice.oneIn(3) ? RandomPaths.written(site, Type::isStack, 0) : null;
    Reference header = RandomPaths.written(site, type -> type.is(Kind.HEADER), 1);
    if (stack != null) {
      header = new Reference(stack.text() + ".next", ((Type.Compound) stack.type()).part(0));
      if (header.type() instanceof Type.Compound union && union.is(Kind.HEADER_UNION)) {
        Type.Part member = dice.of(union.parts());
        header = new Reference(header.text() + "." + member.name(), member.type());
      }
    }
    String method = "pk.extract";
    if (header == null || dice.oneIn(10)) {
      header = new Reference("_", dice.of(site.types.headers));
      method += "<" + site.spelling(header.type()) + ">";
    }
    return extract(method, header);
  }

  String extract(String method, Reference header) {
    List<String> arguments = List.of(header.text());
    boolean named = dice.oneIn(3);
    if (RandomTypes.hasVarbit(header.type())) {
      arguments =
          named
              ? dice.shuffled(
                  List.of(
                      "variableSizeHeader = " + header.text(),
                      "variableFieldSizeInBits = " + length()))
              : List.of(header.text(), length());
    } else if (named) {
      arguments = List.of("hdr = " + header.text());
    }
    if (header.text().matches("[a-z]\\w*\\.[\\w.]*")) {
      String read = header.text().replace(".next", ".last");
      site.names.add(new Name(read, header.type(), Access.READ, false));
    }
    return method + "(" + String.join(", ", arguments) + ");";
  }

  @Nullable String emit() {
    if (!site.packet.equals("packet_out")) {
      return null;
    }
    Supplier<String> part =
        () -> {
          Type type = dice.of(site.types.emitted);
          Reference stored = RandomPaths.written(site, type::equals, 1);
          return stored == null || dice.oneIn(6) ? expression(type) : stored.text();
        };
    return dice.oneIn(8)
        ? "pk.emit({" + String.join(", ", dice.several(1, 3, part)) + "});"
        : "pk.emit(" + part.get() + ");";
  }

  private String length() {
    String small = RandomPaths.small(site, 1);
    String counter = RandomPaths.target(site, RandomTypes.BYTE, 0);
    if (dice.oneIn(3)) {
      small =
          counter == null || dice.oneIn(2)
              ? "pk.lookahead<bit<2>>()"
              : "step(" + counter + ")[1:0]";
    }
    if (small == null || dice.oneIn(5)) {
      return dice.oneIn(6) ? expression(Type.Bits.WORD) : dice.word("0 0 3 8 8 8 16");
    }
    String scale = dice.oneIn(10) ? " * 16 - 8" : dice.of(List.of("", " * 8", " << 3"));
    return "((bit<32>) " + small + scale + ")";
  }

  private String advance() {
    return "pk.advance(" + (dice.oneIn(8) ? dice.word("257 264 320") : length()) + ");";
  }

  /** The condition mostly holds, so that runs go on. */
  private String verify() {
    String condition = expression(RandomTypes.BOOL) + " || " + expression(RandomTypes.BOOL);
    return switch (dice.between(0, 9)) {
      case 0 -> dice.word("assert assume") + "(" + condition + ");";
      case 1 -> "verify(toSignal = %s, check = %s);".formatted(loose(RandomTypes.ERROR), condition);
      case 2 -> "static_assert(" + site.constant(2) + " == 2);";
      default -> "verify(%s, %s);".formatted(condition, loose(RandomTypes.ERROR));
    };
  }

  private @Nullable String checksum() {
    Type half = new Type.Bits(16, false);
    String target = RandomPaths.target(site, Type.Bits.WORD, 0);
    return switch (dice.between(0, 5)) {
      case 0 -> dice.oneIn(2) ? "sum.clear();" : "sum.set_state(" + loose(half) + ");";
      case 1 -> "sum." + dice.word("add subtract") + "(" + expression(Type.Bits.WORD) + ");";
      case 2 ->
          "sum.%s({%s, %s, %s});"
              .formatted(
                  dice.word("add subtract"),
                  expression(RandomTypes.BYTE),
                  expression(half),
                  expression(RandomTypes.BYTE));
      default ->
          target == null ? null : target + " = (bit<32>) sum." + dice.word("get get_state") + "();";
    };
  }

  private @Nullable String jump() {
    String jump = site.inLoop && !dice.oneIn(3) ? dice.word("break; continue;") : leave();
    return "if (%s) {\n%s\n}".formatted(expression(RandomTypes.BOOL), jump);
  }

  String leave() {
    return site.result == null ? "return;" : "return " + loose(site.result) + ";";
  }

  private @Nullable String choice() {
    Type type = site.types.scalar();
    List<String> labels;
    if (type instanceof Type.Enumeration named && !named.members().isEmpty()) {
      labels = named.members().stream().map(member -> named.name() + "." + member).toList();
    } else if (RandomPaths.isWider(type, 3)) {
      labels = IntStream.range(0, 4).mapToObj(site::constant).toList();
    } else {
      return null;
    }
    labels = new ArrayList<>(dice.shuffled(labels).subList(0, dice.between(1, 3)));
    if (dice.oneIn(2)) {
      labels.add("default");
    }
    StringBuilder text = new StringBuilder("switch (" + expression(type) + ") {\n");
    labels.forEach(
        label ->
            text.append(label + ":" + (dice.oneIn(4) ? "" : " " + block(site.inner())) + "\n"));
    return text + "}";
  }

  /** The body does not write the counter, so the end follows from constants. */
  private @Nullable String loop() {
    Site inner = site.inner();
    inner.inLoop = true;
    String name = inner.freshName();
    Type type = site.types.bits();
    int width = type.size(true);
    String head;
    switch (dice.between(0, 5)) {
      case 0, 4 -> {
        type = RandomTypes.BYTE;
        head =
            dice.of(
                    List.of(
                        "bit<8> # = 0; # < 3; # = # + 1",
                        "bit<8> # = 2; # != 255; # -= 1",
                        "bit<8> # = 64; # > 0; # <<= 1",
                        "bit<8> # = 0, bit<8> end = 4; # < end; # += 1, end -= 1",
                        "bit<8> # = 1; # < 1; # += 1"))
                .replace("#", name);
      }
      case 1, 5 -> {
        // The ends are near where the type wraps, and may lie past it.
        BigInteger first =
            BigInteger.ONE
                .shiftLeft(width - dice.between(0, 1))
                .multiply(BigInteger.valueOf(dice.between(0, 1)))
                .add(BigInteger.valueOf(dice.between(-2, 1)));
        BigInteger last = first.add(BigInteger.valueOf(dice.between(-1, 3)));
        if (Value.of(type, last)
                .number()
                .subtract(Value.of(type, first).number())
                .max(BigInteger.ZERO)
                .bitLength()
            > 2) {
          return null;
        }
        head = "%s %s in %s .. %s".formatted(site.spelling(type), name, first, last);
      }
      case 2 -> {
        Type element = type;
        String list = String.join(", ", dice.several(1, 3, () -> expression(element)));
        head = "%s %s in {%s}".formatted(site.spelling(type), name, list);
      }
      default -> {
        Reference array =
            RandomPaths.read(
                site, each -> each.is(Kind.ARRAY) && ((Type.Compound) each).parts().size() < 5, 0);
        if (array == null) {
          return null;
        }
        type = ((Type.Compound) array.type()).part(0);
        head = "%s %s in %s".formatted(site.spelling(type), name, array.text());
      }
    }
    inner.declare(new Name(name, type, Access.READ, false));
    return "for (" + head + ") " + block(inner.inner());
  }
}
