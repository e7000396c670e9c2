package octopus.gen.trusted.translate.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Program;

/** A program's top-level names. Each is given its meaning only when something uses it. */
final class Globals {
  private final Translation translation;
  private final Map<String, List<Declaration>> declarations = new HashMap<>();
  private final Map<String, Value> values = new HashMap<>();

  Globals(Translation translation, Program program, Codes codes) {
    this.translation = translation;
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
  List<Declaration> declarations(String name, Position position) {
    List<Declaration> found = declarations.get(name);
    if (found == null) {
      throw new Refusal(position, "'" + name + "' is not declared");
    }
    for (Declaration declaration : found) {
      if (declaration instanceof Declaration.Unknown unknown) {
        throw Translation.unsupported(position, unknown.construct());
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

  Value value(String name, Position position) {
    Value value = values.get(name);
    if (value == null) {
      List<Declaration> found = declarations(name, position);
      value = translation.limits.nested(name, position, () -> define(found));
      values.put(name, value);
    }
    return value;
  }

  private Value define(List<Declaration> found) {
    if (found.get(0) instanceof Declaration.Constant constant) {
      return translation.declarations.constant(constant, new Scope(""));
    } else if (found.get(0) instanceof Declaration.Instantiation instance) {
      return translation.instances.declared(instance, new Scope("."));
    }
    return new Value.Declared(found);
  }
}
