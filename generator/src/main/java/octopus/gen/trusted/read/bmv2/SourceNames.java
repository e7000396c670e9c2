package octopus.gen.trusted.read.bmv2;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import octopus.gen.trusted.read.bmv2.Stored.Form;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Finds what each part of the build was called in the source, by giving the source's parts the
 * names that p4c would. A struct or header that holds a struct is flattened: {@code a.b}, its third
 * leaf, becomes {@code _a_b2}. A scalar of a parameter is named after the parameter's type, and is
 * numbered afresh if it ends like {@code _1}. A header is named by its {@code @name}, and in the
 * user's metadata has a prefix.
 */
final class SourceNames {
  static final int HEADERS = 1;
  static final int METADATA = 2;
  static final int ARCHITECTURE = 3;

  private static final String USER_METADATA = "userMetadata";
  private static final int MAX_INDEX_DIGITS = 6;

  /**
   * Where something goes among the parameters, or within its header.
   *
   * @param source its part of the source, if it has one
   * @param carried whether the source says that a packet can bring it back
   */
  record Site(int parameter, List<String> path, @Nullable Shape source, boolean carried) {}

  /** A part of the source that is no struct, with the names that compilers give it. */
  private record Leaf(Site site, String owner, List<String> names, String plain) {}

  /** A part of the build. Its owner is the type's name or the prefix before its own name. */
  private static final class Part {
    final @Nullable Stored stored;
    final String owner;
    final String name;
    String plain;
    @Nullable Site site;

    Part(@Nullable Stored stored, String owner, String name) {
      this.stored = stored;
      this.owner = owner;
      this.name = name;
      this.plain = name;
    }
  }

  private SourceNames() {}

  /**
   * The site of each output. One with no part in the source has the name that the build gives it.
   *
   * @param source the parameters; none if there is no source
   */
  static Map<Stored, Site> ofOutputs(List<Stored> roots, String architecture, List<Shape> source) {
    List<Part> users = new ArrayList<>();
    List<Part> given = new ArrayList<>();
    for (Stored root : roots) {
      Stored parent = root.parent();
      if (parent != null && parent.name.equals(architecture)) {
        given.add(new Part(root, "", root.step()));
      } else {
        users.add(part(root));
      }
    }
    pair(users, leaves(source, HEADERS, METADATA));
    pair(given, leaves(source, ARCHITECTURE));
    Map<Stored, Site> sites = new LinkedHashMap<>();
    for (Part part : users) {
      Stored root = Objects.requireNonNull(part.stored);
      boolean metadata = root.form == Form.FIELD || part.owner.equals(USER_METADATA);
      sites.put(root, siteOf(part, metadata ? METADATA : HEADERS));
    }
    for (Part part : given) {
      sites.put(Objects.requireNonNull(part.stored), siteOf(part, ARCHITECTURE));
    }
    return sites;
  }

  /** The site of each field within its header, in order. */
  static List<Site> ofFields(HeaderType type, @Nullable Shape header) {
    List<Part> parts = new ArrayList<>();
    for (HeaderType.Column column : type.columns) {
      parts.add(new Part(null, "", column.name));
    }
    pair(parts, header == null ? List.of() : leaves(List.of(header), 0));
    List<Site> sites = new ArrayList<>();
    for (Part part : parts) {
      sites.add(siteOf(part, 0));
    }
    return sites;
  }

  private static Site siteOf(Part part, int parameter) {
    if (part.site != null) {
      return part.site;
    }
    List<String> path = new ArrayList<>();
    for (String step : part.plain.split("\\.", -1)) {
      path.add(Identifiers.of(step));
    }
    return new Site(parameter, path, null, false);
  }

  private static Part part(Stored root) {
    Stored parent = root.parent();
    boolean scalar = parent != null && parent.name.equals(Sharing.SCALARS);
    String name = scalar ? root.step() : root.name;
    int dot = name.indexOf('.');
    // The compiler numbers its prefix if the program has that name already.
    if (dot > 0 && name.startsWith(USER_METADATA)) {
      return new Part(root, USER_METADATA, name.substring(dot + 1));
    }
    return scalar && dot > 0
        ? new Part(root, name.substring(0, dot), name.substring(dot + 1))
        : new Part(root, "", name);
  }

  private static List<Leaf> leaves(List<Shape> source, int... parameters) {
    List<Leaf> leaves = new ArrayList<>();
    for (int parameter : parameters) {
      if (parameter < source.size()) {
        List<List<Shape>> chains = new ArrayList<>();
        flatten(source.get(parameter), List.of(), chains);
        boolean nested = false;
        for (Shape field : source.get(parameter).parts()) {
          nested |= field.kind() == Shape.Kind.STRUCT;
        }
        Map<String, Integer> scalars = new HashMap<>();
        for (int i = 0; i < chains.size(); i++) {
          Leaf leaf = leaf(source.get(parameter), parameter, chains.get(i), nested ? i : -1);
          if (parameter == HEADERS || parameter == METADATA) {
            addStoredName(leaf, scalars);
          }
          leaves.add(leaf);
        }
      }
    }
    return leaves;
  }

  /**
   * A varbit is the one field of an instance of its own. Any other scalar gets a fresh name, for
   * which p4c drops what looks like a suffix of its own making: {@code a_1} and {@code a_2} become
   * {@code a} and {@code a_0}.
   */
  private static void addStoredName(Leaf leaf, Map<String, Integer> nextSuffixes) {
    Shape source = Objects.requireNonNull(leaf.site().source());
    String name = leaf.names().get(0);
    if (source.typeName().startsWith("varbit<") && isScalar(source)) {
      leaf.names().add(0, name + ".field");
    } else if (isScalar(source)) {
      int end = name.length();
      while (end > 0 && isDigit(name.charAt(end - 1))) {
        end--;
      }
      String stem = name.startsWith("_", end - 1) ? name.substring(0, end - 1) : name;
      String fresh = stem;
      while (nextSuffixes.putIfAbsent(fresh, 0) != null) {
        fresh = stem + "_" + (nextSuffixes.merge(stem, 1, Integer::sum) - 1);
      }
      leaf.names().add(0, fresh);
    }
  }

  private static void flatten(Shape whole, List<Shape> above, List<List<Shape>> chains) {
    for (Shape field : whole.parts()) {
      List<Shape> chain = new ArrayList<>(above);
      chain.add(field);
      if (field.kind() == Shape.Kind.STRUCT) {
        flatten(field, chain, chains);
      } else {
        chains.add(chain);
      }
    }
  }

  /** {@code index} is negative if the compiler does not flatten the whole. */
  private static Leaf leaf(Shape whole, int parameter, List<Shape> chain, int index) {
    List<String> path = new ArrayList<>();
    boolean carried = false;
    for (Shape field : chain) {
      path.add(field.name());
      carried |= annotation(field, "field_list") != null;
    }
    Shape first = chain.get(0);
    Shape last = chain.get(chain.size() - 1);
    String plain = String.join("_", path);
    List<String> names = new ArrayList<>();
    if (index >= 0) {
      names.add("_" + plain + index);
    }
    if (chain.size() == 1) {
      names.add(isScalar(last) ? last.name() : controlPlaneName(last));
    } else if (chain.size() == 2) {
      // Older compilers keep a struct of metadata as an instance of its own.
      names.add(controlPlaneName(first) + "." + last.name());
    }
    return new Leaf(new Site(parameter, path, last, carried), whole.typeName(), names, plain);
  }

  private static String controlPlaneName(Shape field) {
    Annotation given = annotation(field, "name");
    String name = given == null || given.text() == null ? field.name() : given.text();
    return name.startsWith(".") ? name.substring(1) : name;
  }

  private static @Nullable Annotation annotation(Shape field, String name) {
    for (Annotation annotation : field.annotations()) {
      if (annotation.name().equals(name)) {
        return annotation;
      }
    }
    return null;
  }

  private static boolean isScalar(Shape shape) {
    return switch (shape.kind()) {
      case STRUCT, HEADER, UNION, STACK -> false;
      case BOOL, ERROR, PLAIN_ENUM, OTHER -> true;
    };
  }

  /**
   * Pairs by p4c's exact names first. What is left may have been built from an earlier version of
   * the source, so it is paired without its type's name, and at last without its index.
   */
  private static void pair(List<Part> parts, List<Leaf> leaves) {
    removeIndices(parts);
    List<Leaf> left = leaves;
    for (int round = 0; round < 3 && !left.isEmpty(); round++) {
      Map<String, List<Part>> free = new HashMap<>();
      for (Part part : parts) {
        if (part.site == null) {
          free.computeIfAbsent(round < 2 ? part.name : part.plain, name -> new ArrayList<>())
              .add(part);
        }
      }
      Map<String, Integer> wanted = new HashMap<>();
      for (Leaf leaf : left) {
        wanted.merge(leaf.plain(), 1, Integer::sum);
      }
      List<Leaf> unpaired = new ArrayList<>();
      for (Leaf leaf : left) {
        boolean clear = round == 0 || wanted.getOrDefault(leaf.plain(), 0) == 1;
        Part part = only(free, round < 2 ? leaf.names() : List.of(leaf.plain()), leaf, round == 0);
        if (part != null && clear) {
          part.site = leaf.site();
        } else {
          unpaired.add(leaf);
        }
      }
      left = unpaired;
    }
  }

  /** The one free part that has the first of the names that any has. */
  private static @Nullable Part only(
      Map<String, List<Part>> free, List<String> names, Leaf leaf, boolean exact) {
    for (String name : names) {
      List<Part> fitting = new ArrayList<>();
      for (Part part : free.getOrDefault(name, List.of())) {
        if (part.site == null && fits(part, leaf, exact)) {
          fitting.add(part);
        }
      }
      if (!fitting.isEmpty()) {
        return fitting.size() == 1 ? fitting.get(0) : null;
      }
    }
    return null;
  }

  private static boolean fits(Part part, Leaf leaf, boolean exact) {
    Shape source = Objects.requireNonNull(leaf.site().source());
    boolean form =
        switch (part.stored == null ? Form.FIELD : part.stored.form) {
          case HEADER -> source.kind() == Shape.Kind.HEADER;
          case UNION -> source.kind() == Shape.Kind.UNION;
          case STACK -> source.kind() == Shape.Kind.STACK;
          case METADATA, FIELD -> isScalar(source);
        };
    boolean metadata = leaf.site().parameter() == METADATA;
    if (part.owner.equals(USER_METADATA)) {
      return form && metadata;
    }
    return form && (!exact || (part.owner.isEmpty() ? !metadata : part.owner.equals(leaf.owner())));
  }

  /**
   * Turns {@code _a_b2} into {@code a_b}, so that a field keeps its name when another is added
   * before it. A name may end in a digit itself, so the index is the shortest that still rises.
   */
  private static void removeIndices(List<Part> parts) {
    Map<String, Integer> previous = new HashMap<>();
    for (Part part : parts) {
      String name = part.name;
      boolean scalar = part.stored == null || part.stored.form == Form.FIELD;
      String group = (scalar ? "field " : "header ") + part.owner;
      int shortest = Math.max(2, name.length() - MAX_INDEX_DIGITS);
      for (int start = name.length() - 1;
          name.startsWith("_") && start >= shortest && isDigit(name.charAt(start));
          start--) {
        int index = Integer.parseInt(name.substring(start));
        if (index > previous.getOrDefault(group, -1)) {
          previous.put(group, index);
          part.plain = name.substring(1, start);
          break;
        }
      }
    }
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }
}
