package octopus.gen.trusted.translate.lower;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.read.syntax.TypeReference;
import org.jspecify.annotations.Nullable;

/** The parser types of an architecture, and what they show of the parsers in their places. */
final class Slots {
  private Slots() {}

  /** With no {@code main}, a parser has the place that its parameters fit, if there is just one. */
  static TopParser placed(Program program, Declaration.Parser parser) {
    List<Declaration.Prototype> fitting = new ArrayList<>();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declaration.Prototype slot
          && slot.kind() == Declaration.Prototype.Kind.PARSER
          && fits(parser, slot)) {
        fitting.add(slot);
      }
    }
    Declaration.Prototype slot = fitting.size() == 1 ? fitting.get(0) : null;
    return new TopParser(
        parser.name(), parser, List.of(), List.of(), slot, userTypes(program, slot, parser), null);
  }

  /**
   * The type parameters of a parser type. One that has none is written for this program, whose own
   * structs are those outside the architecture's file.
   */
  static Set<String> userTypes(
      Program program, Declaration.@Nullable Prototype slot, Declaration.Parser parser) {
    if (slot == null || !slot.typeParameters().isEmpty()) {
      return slot == null ? Set.of() : Set.copyOf(slot.typeParameters());
    }
    boolean oneFile = slot.position().file().equals(parser.position().file());
    Set<String> names = new HashSet<>();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declaration.Aggregate
          && !declaration.name().startsWith("standard_metadata")
          && (oneFile || !declaration.position().file().equals(slot.position().file()))) {
        names.add(declaration.name());
      }
    }
    return names;
  }

  private static boolean fits(Declaration.Parser parser, Declaration.Prototype slot) {
    boolean fits = parser.parameters().size() == slot.parameters().size();
    for (int i = 0; fits && i < slot.parameters().size(); i++) {
      Parameter own = parser.parameters().get(i);
      Parameter wanted = slot.parameters().get(i);
      fits =
          own.direction() == wanted.direction()
              && (!(wanted.type() instanceof TypeReference.Named named)
                  || slot.typeParameters().contains(named.name())
                  || (own.type() instanceof TypeReference.Named type
                      && type.name().equals(named.name())));
    }
    return fits;
  }
}
