package octopus.gen.trusted.translate.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.read.syntax.TypeReference;
import octopus.gen.trusted.translate.type.Bounds;
import org.jspecify.annotations.Nullable;

/** The parsers that a program gives to {@code main}, through packages of any depth. */
public final class MainPackage {
  /** Packages that each take the last one twice would otherwise have places without number. */
  private static final int MAX_CONSTRUCTIONS = 10_000;

  private static final Set<String> OF_ONE_GRESS =
      Set.of("terminate_parsing", "force_shift", "not_extracted_in_egress");

  /** Where an argument goes; {@code slot} is the parameter's type, if that is known. */
  private record Way(
      String place,
      String position,
      Declaration.@Nullable Prototype slot,
      @Nullable Set<Integer> ports) {}

  /** A parser that was reached; {@code source} is the syntax that constructs it. */
  private record Reached(Way way, Object source, TopParser parser) {}

  private final Map<String, Declaration> declarations = new LinkedHashMap<>();
  private final List<TopParser> declared = new ArrayList<>();
  private final List<Declaration.Prototype> prototypes = new ArrayList<>();
  private final Set<String> openInstances = new HashSet<>();
  private final List<Reached> reached = new ArrayList<>();
  private final List<TopParser> given = new ArrayList<>();
  private final List<Placement> placements = new ArrayList<>();

  /** By the position of a package, and then by the index of its parameter. */
  private final Map<String, TreeMap<Integer, TopDeparser>> deparsers = new HashMap<>();

  private final Program program;
  private final Position position;
  private int constructions;

  public MainPackage(Program program) {
    this.program = program;
    for (Declaration declaration : program.declarations()) {
      declarations.putIfAbsent(declaration.name(), declaration);
      if (declaration instanceof Declaration.Parser parser) {
        declared.add(
            new TopParser(parser.name(), parser, List.of(), List.of(), null, Set.of(), null));
      } else if (declaration instanceof Declaration.Prototype prototype) {
        prototypes.add(prototype);
      } else if (declaration instanceof Declaration.Control) {
        // A deparser that has its architecture's name for the type must not go unseen.
        declarations.put(declaration.name(), declaration);
      }
    }
    Declaration main = declarations.get("main");
    position = main == null ? program.position() : main.position();
    if (main == null) {
      given.addAll(declared);
      if (!given.isEmpty()) {
        // Any parser but the last may be a sub-parser, which is given whatever its caller has.
        int last = given.size() - 1;
        given.set(last, Slots.placed(program, given.get(last).declaration()));
      }
    } else if (main instanceof Declaration.Instantiation instance) {
      instance(instance, new Way("", "", null, null));
      nameParsers();
    }
  }

  /** Every place that has a parser, in the order written. There are none without a main. */
  public List<Placement> placements() {
    return placements;
  }

  /** The name of the parser that is asked for, or of the only one; or a refusal. */
  public String choose(@Nullable String wanted) {
    return parser(wanted).name();
  }

  /** Whether a parser is given what has passed through the switch, and not what is on the wire. */
  public boolean isEgress(String name) {
    return parser(name).isEgress();
  }

  /**
   * The first deparser after the parser at a position, in the nearest package around it that has
   * one.
   */
  public @Nullable TopDeparser deparser(String parser) {
    for (String at = parser; !at.isEmpty(); at = packageAt(at)) {
      Map.Entry<Integer, TopDeparser> next =
          deparsers.getOrDefault(packageAt(at), new TreeMap<>()).higherEntry(indexAt(at));
      if (next != null) {
        return next.getValue();
      }
    }
    return null;
  }

  private static String packageAt(String position) {
    return position.substring(0, Math.max(0, position.lastIndexOf('/')));
  }

  private static int indexAt(String position) {
    return position.isEmpty()
        ? 0
        : Integer.parseInt(position.substring(position.lastIndexOf('/') + 1));
  }

  public Position position() {
    return position;
  }

  TopParser parser(@Nullable String wanted) {
    if (wanted != null) {
      return named(wanted);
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

  private TopParser named(String wanted) {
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

  private void instance(Declaration.Instantiation instance, Way way) {
    if (!openInstances.add(instance.name())) {
      throw new Refusal(instance.position(), "'" + instance.name() + "' is given to itself");
    }
    if (instance.type() instanceof TypeReference.Named type) {
      construction(instance, type, instance.arguments(), way);
    }
    openInstances.remove(instance.name());
  }

  private void construction(
      Object source, TypeReference.Named type, List<Argument> arguments, Way way) {
    if (++constructions > MAX_CONSTRUCTIONS) {
      throw Refusal.unsupported(position, "a main of more than " + MAX_CONSTRUCTIONS + " parts");
    }
    TypeReference.Named named = withoutTypedefs(type);
    Declaration declaration = declarations.get(named.name());
    if (declaration == null) {
      throw new Refusal(type.position(), "'" + named.name() + "' is not declared");
    } else if (declaration instanceof Declaration.Parser parser) {
      TopParser top =
          new TopParser(
              parser.name(),
              parser,
              named.arguments(),
              arguments,
              way.slot(),
              Slots.userTypes(program, way.slot(), parser),
              way.ports());
      reached.add(new Reached(way, source, top));
    } else if (declaration instanceof Declaration.Control control
        && (TopDeparser.emits(control.head()) || TopDeparser.emits(way.slot()))) {
      deparsers
          .computeIfAbsent(packageAt(way.position()), it -> new TreeMap<>())
          .put(indexAt(way.position()), new TopDeparser(control, named.arguments(), arguments));
    } else if (declaration instanceof Declaration.Prototype first) {
      Declaration.Prototype box = overload(first, arguments);
      Set<Integer> passed = new HashSet<>();
      for (int i = 0; i < arguments.size(); i++) {
        int index = indexOf(box, arguments.get(i), i);
        if (!passed.add(index)) {
          throw new Refusal(
              arguments.get(i).value().position(),
              "'" + into(way, box, index).place() + "' is given twice");
        }
        Way inner = into(way, box, index);
        if (source instanceof Declaration.Instantiation instance) {
          // The compiler counts the parsers that are given, in the order of the parameters.
          int rank = 0;
          for (int k = 0; k < arguments.size(); k++) {
            rank += indexOf(box, arguments.get(k), k) < index ? 1 : 0;
          }
          inner =
              new Way(inner.place(), inner.position(), inner.slot(), PortMap.of(instance, rank));
        }
        argument(arguments.get(i).value(), inner);
      }
      for (int i = 0; i < box.parameters().size(); i++) {
        Expression fallback = box.parameters().get(i).defaultValue();
        if (fallback != null && !passed.contains(i)) {
          argument(fallback, into(way, box, i));
        }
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

  private void argument(Expression value, Way way) {
    if (value instanceof Expression.Call call && call.callee() instanceof Expression.Name name) {
      TypeReference.Named type =
          new TypeReference.Named(name.position(), name.name(), true, call.typeArguments());
      construction(call, type, call.arguments(), way);
    } else if (value instanceof Expression.Name name
        && declarations.get(name.name()) instanceof Declaration.Instantiation instance) {
      instance(instance, way);
    } else if (value instanceof Expression.Cast cast) {
      argument(cast.operand(), way);
    } else if (value instanceof Expression.Unknown unknown) {
      throw Refusal.unsupported(value.position(), unknown.construct());
    } else if (way.slot() != null
        && way.slot().kind() != Declaration.Prototype.Kind.CONTROL
        && !(value instanceof Expression.DontCare || value instanceof Expression.Default)) {
      throw new Refusal(
          value.position(),
          "'" + way.place() + "' takes a " + way.slot().name() + ", and this is none",
          "construct one here, or name an instance that is declared at the top level");
    }
  }

  /** Packages may share a name, and are then told apart by their parameters' number and names. */
  private Declaration.Prototype overload(Declaration.Prototype first, List<Argument> arguments) {
    Declaration.Prototype best = null;
    for (Declaration.Prototype box : prototypes) {
      if (box.name().equals(first.name())
          && takes(box, arguments)
          && (best == null || box.parameters().size() < best.parameters().size())) {
        best = box;
      }
    }
    return best == null ? first : best;
  }

  private static boolean takes(Declaration.Prototype box, List<Argument> arguments) {
    boolean takes = arguments.size() <= box.parameters().size();
    for (Argument argument : arguments) {
      takes &= argument.name() == null || indexOf(box, argument, -1) >= 0;
    }
    return takes;
  }

  private static int indexOf(Declaration.Prototype box, Argument argument, int written) {
    for (int i = 0; i < box.parameters().size(); i++) {
      if (box.parameters().get(i).name().equals(argument.name())) {
        return i;
      }
    }
    return written;
  }

  private Way into(Way way, Declaration.Prototype box, int index) {
    String name = Integer.toString(index);
    Declaration.Prototype slot = null;
    if (index < box.parameters().size()) {
      Parameter parameter = box.parameters().get(index);
      name = parameter.name();
      if (parameter.type() instanceof TypeReference.Named type
          && declarations.get(type.name()) instanceof Declaration.Prototype prototype) {
        slot = prototype;
      }
    }
    String place = way.place().isEmpty() ? name : way.place() + "." + name;
    return new Way(place, way.position() + "/" + index, slot, null);
  }

  /** Whether some annotation makes a parser do otherwise in Tofino's egress than in its ingress. */
  private boolean gressMatters() {
    List<Annotation> annotations = new ArrayList<>();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declaration.Parser parser) {
        parser.states().forEach(state -> annotations.addAll(state.annotations()));
      } else if (declaration instanceof Declaration.Aggregate type) {
        type.fields().forEach(field -> annotations.addAll(field.annotations()));
      }
    }
    for (Annotation annotation : annotations) {
      if (OF_ONE_GRESS.contains(annotation.name())) {
        return true;
      }
    }
    return false;
  }

  /** The earlier construction that does the same as this one; their number if there is none. */
  private int variantOf(Reached one, List<Reached> variants) {
    TopParser parser = one.parser();
    for (int i = 0; i < variants.size(); i++) {
      TopParser variant = variants.get(i).parser();
      boolean same =
          (variant.isPlain() && parser.isPlain()) || variants.get(i).source() == one.source();
      if (same
          && Objects.equals(variant.ports(), parser.ports())
          && (variant.gress() == parser.gress() || !gressMatters())) {
        return i;
      }
    }
    return variants.size();
  }

  /**
   * A parser that is constructed twice is one, unless the two may differ: then they are numbered.
   */
  private void nameParsers() {
    Map<String, List<Reached>> variantsByName = new LinkedHashMap<>();
    for (Reached one : reached) {
      List<Reached> variants = variantsByName.getOrDefault(one.parser().name(), new ArrayList<>());
      if (variantOf(one, variants) == variants.size()) {
        variants.add(one);
      }
      variantsByName.put(one.parser().name(), variants);
    }
    for (List<Reached> variants : variantsByName.values()) {
      for (int i = 0; i < variants.size(); i++) {
        given.add(variant(variants, i));
      }
    }
    for (Reached one : reached) {
      List<Reached> variants = Objects.requireNonNull(variantsByName.get(one.parser().name()));
      String name = variant(variants, variantOf(one, variants)).name();
      placements.add(new Placement(one.way().place(), one.way().position(), name));
    }
  }

  private static TopParser variant(List<Reached> variants, int index) {
    TopParser parser = variants.get(index).parser();
    return variants.size() == 1 ? parser : parser.numbered(index + 1);
  }
}
