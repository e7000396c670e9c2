package octopus.gen.trusted.translate.lower;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.read.syntax.TypeReference;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * A parser that a program gives to its architecture.
 *
 * @param name by which {@code --parser} picks it
 * @param slot the parser type of the package's parameter that it is given for, if that is known
 */
record TopParser(
    String name,
    Declaration.Parser declaration,
    List<TypeReference> typeArguments,
    List<Argument> arguments,
    Declaration.@Nullable Prototype slot) {

  /** The parser that {@code main} is given, or the one that is asked for by name. */
  static TopParser find(Program program, @Nullable String wanted) {
    Map<String, Declaration> declarations = new LinkedHashMap<>();
    List<TopParser> declared = new ArrayList<>();
    for (Declaration declaration : program.declarations()) {
      declarations.putIfAbsent(declaration.name(), declaration);
      if (declaration instanceof Declaration.Parser parser) {
        declared.add(new TopParser(parser.name(), parser, List.of(), List.of(), null));
      }
    }
    Search search = new Search(declarations);
    Declaration main = declarations.get("main");
    if (main instanceof Declaration.Instantiation instance) {
      search.instance(instance, null);
    }
    List<TopParser> given = main == null ? declared : search.found();
    Position position = main == null ? program.position() : main.position();
    if (wanted != null) {
      return named(wanted, given, declared, position);
    }
    if (given.size() == 1) {
      return given.get(0);
    }
    if (declared.isEmpty()) {
      throw new Refusal(position, "the program has no parser");
    }
    throw new Refusal(
        position,
        given.isEmpty()
            ? "'main' is given no parser"
            : "there are " + given.size() + " parsers: " + names(given),
        "choose one with --parser" + (given.isEmpty() ? ": " + names(declared) : ""));
  }

  private static TopParser named(
      String wanted, List<TopParser> given, List<TopParser> declared, Position position) {
    List<TopParser> variants = new ArrayList<>();
    for (TopParser parser : given) {
      if (parser.name().equals(wanted)) {
        return parser;
      } else if (parser.declaration().name().equals(wanted)) {
        variants.add(parser);
      }
    }
    if (!variants.isEmpty()) {
      throw new Refusal(
          position,
          "'" + wanted + "' is constructed more than once: " + names(variants),
          "choose one of those with --parser");
    }
    for (TopParser parser : declared) {
      if (parser.name().equals(wanted)) {
        return parser;
      }
    }
    throw new Refusal(
        position, "there is no parser '" + wanted + "'", "the parsers are: " + names(declared));
  }

  private static String names(List<TopParser> parsers) {
    List<String> names = new ArrayList<>();
    for (TopParser parser : parsers) {
      names.add(parser.name());
    }
    return String.join(", ", names);
  }

  /**
   * Whether the {@code inout} parameter at an index is the user's and not the architecture's. An
   * architecture with a generic parser type leaves the user's types open.
   */
  boolean isUserMetadata(int index, Type type) {
    if (slot == null || slot.typeParameters().isEmpty() || index >= slot.parameters().size()) {
      return !type.toString().startsWith("standard_metadata");
    }
    return slot.parameters().get(index).type() instanceof TypeReference.Named named
        && slot.typeParameters().contains(named.name());
  }

  /** Walks from an instance through packages to the parsers that they are given. */
  private static final class Search {
    private final Map<String, Declaration> declarations;
    private final Set<String> visited = new HashSet<>();
    private final List<TopParser> parsers = new ArrayList<>();

    Search(Map<String, Declaration> declarations) {
      this.declarations = declarations;
    }

    void instance(Declaration.Instantiation instance, Declaration.@Nullable Prototype slot) {
      if (visited.add(instance.name()) && instance.type() instanceof TypeReference.Named type) {
        construction(type, instance.arguments(), slot);
      }
    }

    private void construction(
        TypeReference.Named type, List<Argument> arguments, Declaration.@Nullable Prototype slot) {
      TypeReference.Named named = withoutTypedefs(type);
      Declaration declaration = declarations.get(named.name());
      if (declaration == null) {
        throw new Refusal(type.position(), "'" + named.name() + "' is not declared");
      } else if (declaration instanceof Declaration.Parser parser) {
        parsers.add(new TopParser(parser.name(), parser, named.arguments(), arguments, slot));
      } else if (declaration instanceof Declaration.Prototype box) {
        for (int i = 0; i < arguments.size(); i++) {
          argument(arguments.get(i).value(), slotOf(box, arguments.get(i), i));
        }
      }
    }

    private TypeReference.Named withoutTypedefs(TypeReference.Named type) {
      TypeReference.Named named = type;
      for (int depth = 0;
          depth < Bounds.DEPTH
              && declarations.get(named.name()) instanceof Declaration.Typedef typedef
              && typedef.type() instanceof TypeReference.Named next;
          depth++) {
        named = next;
      }
      return named;
    }

    private void argument(Expression value, Declaration.@Nullable Prototype slot) {
      if (value instanceof Expression.Call call && call.callee() instanceof Expression.Name name) {
        construction(
            new TypeReference.Named(name.position(), name.name(), true, call.typeArguments()),
            call.arguments(),
            slot);
      } else if (value instanceof Expression.Name name
          && declarations.get(name.name()) instanceof Declaration.Instantiation instance) {
        instance(instance, slot);
      } else if (value instanceof Expression.Cast cast) {
        argument(cast.operand(), slot);
      } else if (value instanceof Expression.Unknown unknown) {
        throw Refusal.unsupported(value.position(), unknown.construct());
      }
    }

    private Declaration.@Nullable Prototype slotOf(
        Declaration.Prototype box, Argument argument, int index) {
      for (int i = 0; i < box.parameters().size(); i++) {
        Parameter parameter = box.parameters().get(i);
        if ((argument.name() == null ? i == index : parameter.name().equals(argument.name()))
            && parameter.type() instanceof TypeReference.Named type
            && declarations.get(type.name()) instanceof Declaration.Prototype slot) {
          return slot;
        }
      }
      return null;
    }

    /** A parser that is given twice is one, unless it has arguments: then they are numbered. */
    List<TopParser> found() {
      Map<String, List<TopParser>> byName = new LinkedHashMap<>();
      for (TopParser parser : parsers) {
        List<TopParser> same = byName.getOrDefault(parser.name(), new ArrayList<>());
        if (same.isEmpty() || !parser.isPlain() || !same.get(0).isPlain()) {
          same.add(parser);
        }
        byName.put(parser.name(), same);
      }
      List<TopParser> found = new ArrayList<>();
      for (List<TopParser> same : byName.values()) {
        for (int i = 0; i < same.size(); i++) {
          TopParser one = same.get(i);
          String name = same.size() == 1 ? one.name() : one.name() + "#" + (i + 1);
          found.add(
              new TopParser(
                  name, one.declaration(), one.typeArguments(), one.arguments(), one.slot()));
        }
      }
      return found;
    }
  }

  private boolean isPlain() {
    return arguments.isEmpty() && typeArguments.isEmpty();
  }
}
