package octopus.gen.reference;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.reference.Site.Access;
import octopus.gen.reference.Site.Effects;
import octopus.gen.reference.Site.Formal;
import octopus.gen.reference.Site.Routine;
import org.jspecify.annotations.Nullable;

/** Random parameters, and calls that fit them. A call is null if there is nothing to pass. */
final class RandomCalls {
  private RandomCalls() {}

  /** A list of parameters, and how it is written. */
  record Head(List<Formal> formals, String text) {}

  /** Makes parameters in the outer site's terms, and declares them in the inner one. */
  static Head head(Site outer, Site inner, boolean generic) {
    Dice dice = outer.dice;
    List<Formal> formals = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    if (!inner.packet.isEmpty()) {
      texts.add(inner.packet + " pk");
    }
    if (generic) {
      formals.add(new Formal("in", RandomTypes.VARIABLE, "t", false));
    }
    // A number to compute from, and often to give back, keeps the body from being idle.
    formals.add(
        new Formal(dice.word("in inout inout"), RandomTypes.BYTE, inner.freshName(), false));
    for (int left = dice.between(0, 2); left > 0; left--) {
      String direction = dice.word("in in inout inout out");
      Type type =
          generic && dice.oneIn(2)
              ? RandomTypes.VARIABLE
              : !inner.packet.isEmpty() && dice.oneIn(2)
                  ? dice.of(outer.types.emitted)
                  : outer.types.any();
      // An action's parameters with no direction come last.
      if (left == 1 && direction.equals("in") && type instanceof Type.Bits && dice.oneIn(2)) {
        direction = "";
      }
      boolean hasDefault =
          left == 1 && direction.equals("in") && type instanceof Type.Bits && dice.oneIn(2);
      formals.add(new Formal(direction, type, inner.freshName(), hasDefault));
    }
    // A parameter's type or default may name a constant that only a later parameter hides.
    Site between = outer.limitedTo(Effects.CONSTANT);
    for (Formal formal : formals) {
      texts.add(
          "%s %s %s".formatted(formal.direction(), between.spelling(formal.type()), formal.name())
              + (formal.hasDefault()
                  ? " = " + RandomExpressions.loose(between, formal.type(), 1)
                  : ""));
      between.declare(name(formal));
      inner.declare(name(formal));
    }
    return new Head(formals, String.join(", ", texts));
  }

  private static Site.Name name(Formal formal) {
    return new Site.Name(
        formal.name(),
        formal.type(),
        formal.isWritten() ? Access.WRITE : Access.READ,
        formal.direction().equals("out"));
  }

  static @Nullable String giving(Site site, Type type, int depth) {
    List<Routine> fitting =
        site.routines.stream()
            .filter(
                each ->
                    each.result() == RandomTypes.VARIABLE
                        ? !(type instanceof Type.Varbit)
                        : type.equals(each.result()))
            .toList();
    if (fitting.isEmpty() || site.effects != Effects.ANY) {
      return null;
    }
    Routine routine = site.dice.of(fitting);
    return call(
        site, routine, routine.result() == RandomTypes.VARIABLE ? type : site.types.any(), depth);
  }

  /** The type is what a generic routine is called for. */
  static @Nullable String call(Site site, Routine routine, Type variable, int depth) {
    Dice dice = site.dice;
    if (!routine.packet().isEmpty() && !routine.packet().equals(site.packet)) {
      return null;
    }
    boolean named = dice.oneIn(3);
    List<String> arguments = new ArrayList<>();
    if (!routine.packet().isEmpty()) {
      arguments.add(named ? "pk = pk" : "pk");
    }
    for (Formal formal : routine.formals()) {
      boolean inferred = formal.type() == RandomTypes.VARIABLE;
      Type type = inferred ? variable : formal.type();
      String argument;
      if (formal.hasDefault() && dice.oneIn(2)) {
        continue;
      } else if (formal.isWritten()) {
        argument = RandomPaths.target(site, type, depth);
        if (formal.direction().equals("out") && !inferred && (argument == null || dice.oneIn(6))) {
          argument = "_";
        }
      } else if (formal.direction().isEmpty()) {
        argument = RandomExpressions.loose(site.limitedTo(Effects.CONSTANT), type, depth);
      } else {
        argument =
            inferred
                ? RandomExpressions.of(site, type, depth)
                : RandomExpressions.loose(site, type, depth);
      }
      if (argument == null) {
        return null;
      }
      arguments.add((named ? formal.name() + " = " : "") + argument);
    }
    return routine.callee()
        + (routine.generic() && dice.oneIn(2) ? "<" + site.spelling(variable) + ">" : "")
        + "("
        + String.join(", ", named ? dice.shuffled(arguments) : arguments)
        + ")";
  }
}
