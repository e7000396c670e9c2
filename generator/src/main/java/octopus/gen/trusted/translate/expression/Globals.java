package octopus.gen.trusted.translate.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.translate.type.Codes;

/** A program's top-level declarations, by name. */
public final class Globals {

  private final Map<String, List<Declaration>> declarations = new HashMap<>();

  public Globals(Program program, Codes codes) {

    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declaration.Errors errors) {
        for (Declaration.Member member : errors.members()) {
          codes.declareError(member.name(), member.position());
        }
      } else {
        List<Declaration> others = declarations.get(declaration.name());
        if (others == null) {
          others = new ArrayList<>(1);
          declarations.put(declaration.name(), others);
        }
        others.add(declaration);
      }
    }
  }

  boolean has(String name) {
    return declarations.containsKey(name);
  }

  /** The declarations of a name: one, or several functions. */
  public List<Declaration> declarations(String name, Position position) {
    List<Declaration> found = declarations.get(name);
    if (found == null) {
      throw new Refusal(position, "'" + name + "' is not declared");
    }
    for (Declaration declaration : found) {
      if (declaration instanceof Declaration.Unknown unknown) {
        throw Refusal.unsupported(position, unknown.construct());
      }
      if (found.size() > 1 && !(declaration instanceof Declaration.Function)) {
        throw new Refusal(
            found.get(1).position(),
            "'" + name + "' is declared twice",
            "the first is at " + found.get(0).position());
      }
    }
    return found;
  }
}
