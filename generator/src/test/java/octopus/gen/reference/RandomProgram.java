package octopus.gen.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import octopus.gen.reference.RandomCalls.Head;
import octopus.gen.reference.Site.Access;
import octopus.gen.reference.Site.Effects;
import octopus.gen.reference.Site.Formal;
import octopus.gen.reference.Site.Name;
import octopus.gen.reference.Site.Routine;
import octopus.gen.reference.Type.Kind;
import octopus.gen.trusted.model.target.Semantics;
import org.jspecify.annotations.Nullable;

/** A well-typed random program that draws on every construct of docs/p4.md. */
final class RandomProgram {
  private static final String ARCHITECTURE =
      """
      #include <core.p4>
      extern void assert(in bool check);
      extern void assume(in bool check);
      extern bit<8> draw(in bit<8> from, out bool spare);
      extern InternetChecksum {
      InternetChecksum();
      void clear();
      void add<D>(in D data);
      void subtract<D>(in D data);
      bit<16> get();
      bit<16> get_state();
      void set_state(in bit<16> state);
      }
      struct System { bit<8> port; bit<32> time; }
      parser Front<H, M>(packet_in pk, out H hdr, inout M meta, inout System sys, in bit<8> lane);
      package Switch<H, M>(Front<H, M> front);""";

  private static final Type SYSTEM =
      new Type.Compound(
          Kind.STRUCT,
          "System",
          List.of(),
          List.of(new Type.Part("port", RandomTypes.BYTE), new Type.Part("time", Type.Bits.WORD)));

  private final Dice dice;
  private final Semantics semantics;
  private final RandomDeclarations declarations;
  private final Site top;
  private final List<Type> keys = new ArrayList<>();
  private final List<SubParser> subParsers = new ArrayList<>();

  /**
   * @param setting the type of its constructor's parameter, if it has one
   * @param direct whether it can be applied with no instance
   */
  private record SubParser(
      String name, List<Formal> formals, boolean generic, @Nullable Type setting, boolean direct) {}

  private RandomProgram(Dice dice, Semantics semantics) {
    this.dice = dice;
    this.semantics = semantics;
    this.declarations = new RandomDeclarations(dice, ARCHITECTURE);
    this.top = declarations.top;
  }

  static String of(Dice dice, Semantics semantics) {
    return new RandomProgram(dice, semantics).text();
  }

  private String text() {
    RandomStatements constants = new RandomStatements(top, 0);
    RandomTypes types = top.types;
    List<String> lines = declarations.lines;
    keys.add(types.bits());
    keys.add(Type.tuple(List.of(types.bits(), RandomTypes.BYTE)));
    keys.add(
        types.aggregate(
            Kind.STRUCT,
            "Key",
            dice.several(1, 2, () -> new Type.Bits(dice.between(2, 9), false)),
            top,
            () -> "@match(" + dice.word("exact ternary lpm range optional") + ") "));
    if (dice.oneIn(20)) {
      List<Formal> formals =
          List.of(
              new Formal("in", RandomTypes.BYTE, "from", false),
              new Formal("out", RandomTypes.BOOL, "spare", false));
      top.routines.add(new Routine("draw", "", formals, RandomTypes.BYTE, false));
    }
    for (int left = dice.between(1, 6); left > 0; left--) {
      lines.add(
          switch (dice.between(0, 6)) {
            case 0, 1 -> constants.constant();
            case 2, 3 -> subParser();
            default -> declarations.function("packet_in");
          });
    }
    lines.add(parser());
    // What is declared after a parser is not what its names mean.
    lines.add(constants.constant());
    lines.add("Switch(P(" + top.constant(dice.between(0, 3)) + ")) main;");
    return String.join("\n", lines);
  }

  private String subParser() {
    Site inner = top.inner();
    inner.packet = "packet_in";
    boolean generic = dice.oneIn(5);
    Head head = RandomCalls.head(top, inner, generic);
    Type setting = dice.oneIn(3) ? null : top.types.scalar();
    String constructor = "";
    if (setting != null) {
      String name = inner.freshName();
      inner.declare(new Name(name, setting, Access.READ, false));
      constructor = "(" + inner.spelling(setting) + " " + name + ")";
    }
    boolean direct = setting == null && !generic && dice.oneIn(2);
    String name = "Sub" + subParsers.size();
    String body = body(inner, false, direct);
    subParsers.add(new SubParser(name, head.formals(), generic, setting, direct));
    return "parser %s%s(%s)%s {\n%s\n}"
            .formatted(name, generic ? "<T>" : "", head.text(), constructor, body)
        + (generic || direct ? "" : "\n" + wrapper(name, head));
  }

  private String parser() {
    Site inner = top.inner();
    inner.packet = "packet_in";
    inner.declare(new Name("lane", RandomTypes.BYTE, Access.READ, false));
    inner.declare(new Name("mode", RandomTypes.BYTE, Access.CONSTANT, false));
    inner.declare(new Name("sys", SYSTEM, Access.WRITE, false));
    inner.declare(
        new Name(
            "hdr",
            declarations.headers,
            Access.WRITE,
            !semantics.equals(Semantics.portable(true))));
    inner.declare(new Name("meta", declarations.meta, Access.WRITE, false));
    return "parser P(packet_in pk, out Headers hdr, inout Meta meta, inout System sys, in %s lane)(bit<8> mode) {\n%s\n}"
        .formatted(top.spelling(RandomTypes.BYTE), body(inner, true, false));
  }

  /** A parser that is applied directly has no value set, whose name two calls would share. */
  private String body(Site site, boolean isTop, boolean direct) {
    int count = isTop ? dice.between(2, 4) : dice.between(1, 2);
    RandomStates states = new RandomStates(site, semantics.rejectEndlessLoops());
    List<Runnable> locals = new ArrayList<>(dice.several(0, 3, () -> states::local));
    if (!direct) {
      locals.addAll(dice.several(0, 2, () -> () -> states.valueSet(dice.of(keys))));
    }
    List<Routine> applied = new ArrayList<>();
    for (SubParser sub : subParsers) {
      if (sub.direct()) {
        applied.add(new Routine(sub.name() + ".apply", "packet_in", sub.formals(), null, false));
      } else if (!direct) {
        locals.addAll(dice.several(1, 2, () -> () -> states.add(instance(sub, site, applied))));
      }
    }
    dice.shuffled(locals).forEach(Runnable::run);
    site.routines.addAll(applied);
    return states.body(count, isTop ? site.routines : List.of());
  }

  private String instance(SubParser sub, Site site, List<Routine> applied) {
    String name = "sub" + applied.size();
    Type argument = site.types.any();
    List<Formal> formals =
        sub.formals().stream()
            .map(
                each ->
                    each.type() == RandomTypes.VARIABLE
                        ? new Formal(each.direction(), argument, each.name(), false)
                        : each)
            .toList();
    applied.add(new Routine(name + ".apply", "packet_in", formals, null, false));
    String text =
        "%s%s%s(%s) %s;"
            .formatted(
                dice.oneIn(3) ? "@name(\"as" + applied.size() + "\") " : "",
                sub.name(),
                sub.generic() ? "<" + site.spelling(argument) + ">" : "",
                sub.setting() == null
                    ? ""
                    : RandomExpressions.loose(site.limitedTo(Effects.CONSTANT), sub.setting(), 1),
                name);
    if (sub.generic() || !dice.oneIn(3)) {
      return text;
    }
    applied.add(new Routine("via" + name + ".apply", "packet_in", formals, null, false));
    return "%s\nVia%s(%s) via%s;".formatted(text, sub.name(), name, name);
  }

  /** A parser that applies the one which its constructor is given. */
  private static String wrapper(String name, Head head) {
    String arguments = head.formals().stream().map(Formal::name).collect(Collectors.joining(", "));
    return """
        parser Like%1$s(%2$s);
        parser Via%1$s(%2$s)(Like%1$s given) {
        state start { given.apply(pk, %3$s); transition accept; }
        }"""
        .formatted(name, head.text(), arguments);
  }
}
