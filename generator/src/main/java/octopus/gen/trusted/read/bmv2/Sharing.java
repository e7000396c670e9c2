package octopus.gen.trusted.read.bmv2;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import octopus.gen.trusted.read.bmv2.Stored.Form;
import octopus.gen.trusted.read.json.JsonObject;
import org.jspecify.annotations.Nullable;

/**
 * What the parsers share with the rest of the switch. BMv2 keeps a program's local variables beside
 * its headers and metadata, and the file does not mark them. Something counts as a local only if
 * p4c's layout says so and it cannot carry a value from a parser to the rest of the program.
 */
final class Sharing {
  /** The metadata into which p4c puts all scalar locals, and the scalars of the parameters. */
  static final String SCALARS = "scalars";

  private static final Set<String> DECLARATIONS_AND_PARSERS =
      Set.of(
          "header_types",
          "headers",
          "header_stacks",
          "header_union_types",
          "header_unions",
          "header_union_stacks",
          "field_aliases",
          "errors",
          "enums",
          "parsers");

  private final HeaderVector vector;
  private final Set<Stored> inParsers = new HashSet<>();
  private final Set<Stored> elsewhere = new HashSet<>();
  private final Set<Stored> declaredFirst = new HashSet<>();
  private final Set<Stored> carried = new HashSet<>();
  private final Set<String> namedWhole = new HashSet<>();
  private boolean headerAfterScalars;

  Sharing(JsonPart root, HeaderVector vector) {
    this.vector = vector;
    JsonObject sections = (JsonObject) Objects.requireNonNull(root.raw());
    for (int i = 0; i < sections.size(); i++) {
      if (!DECLARATIONS_AND_PARSERS.contains(sections.name(i))) {
        collect(sections.value(i), false, elsewhere);
      }
    }
    collect(sections.find("parsers"), false, inParsers);
    findDeclaredFirst();
    findCarried(root);
  }

  /** Adds whatever a piece of JSON may name. Too much is safe: it only keeps more outputs. */
  private void collect(@Nullable Object json, boolean naming, Set<Stored> found) {
    if (json instanceof JsonObject object) {
      for (int i = 0; i < object.size(); i++) {
        String key = object.name(i);
        boolean names = key.equals("value") || key.equals("order") || key.endsWith("target");
        collect(object.value(i), names, found);
        if (names && !"field".equals(object.find("type"))) {
          Object named = object.value(i);
          for (Object name : named instanceof List<?> list ? list : Collections.singleton(named)) {
            if (name instanceof String text) {
              namedWhole.add(text);
            }
          }
        }
      }
    } else if (json instanceof List<?> list) {
      Stored field = list.size() == 2 ? field(list) : null;
      if (field != null) {
        found.add(field);
        return;
      }
      for (Object element : list) {
        collect(element, naming, found);
      }
    } else if (naming && json instanceof String name) {
      for (HeaderVector.Section section :
          List.of(vector.headers(), vector.stacks(), vector.unions(), vector.unionStacks())) {
        Stored stored = section.find(name);
        if (stored != null && found.add(stored.root()) && stored.form == Form.METADATA) {
          found.addAll(stored.members);
        }
      }
    }
  }

  private @Nullable Stored field(List<?> pair) {
    if (!(pair.get(0) instanceof String header && pair.get(1) instanceof String name)) {
      return null;
    }
    JsonPart alias = vector.aliases().get(header + "." + name);
    if (alias == null) {
      return vector.findField(header, name);
    }
    List<JsonPart> names = vector.withoutAliases(alias);
    Stored target = vector.headers().find(names.get(0).string());
    return target != null && target.form == Form.HEADER
        ? target.root()
        : vector.findField(names.get(0).string(), names.get(1).string());
  }

  /** p4c numbers the instances for locals, then the scalars, then those for the parameters. */
  private void findDeclaredFirst() {
    Stored scalars = vector.headers().find(SCALARS);
    boolean before = scalars != null;
    for (Stored header : vector.headers().all()) {
      before &= !header.equals(scalars);
      if (before) {
        declaredFirst.addAll(header.form == Form.HEADER ? List.of(header.root()) : header.members);
      } else {
        headerAfterScalars |= header.form == Form.HEADER;
      }
    }
  }

  private void findCarried(JsonPart root) {
    Set<BigInteger> lists = new HashSet<>();
    boolean any = false;
    for (JsonPart action : root.get("actions").listIfAny()) {
      for (JsonPart call : action.get("primitives").listIfAny()) {
        Object name = call.get("op").raw();
        if ("resubmit".equals(name) || "recirculate".equals(name)) {
          for (JsonPart list : call.get("parameters").listIfAny()) {
            if ("hexstr".equals(list.get("type").raw())) {
              lists.add(list.get("value").hexadecimal());
            } else {
              any = true;
            }
          }
        }
      }
    }
    for (JsonPart list : root.get("field_lists").listIfAny()) {
      if (any || lists.contains(BigInteger.valueOf(list.get("id").number()))) {
        collect(list.raw(), false, carried);
      }
    }
    // The switch itself fills these in, under their own names or through an alias.
    for (String name : List.of("intrinsic_metadata", "queueing_metadata")) {
      collect(name, true, carried);
    }
    for (JsonPart target : vector.aliases().values()) {
      collect(target.raw(), false, carried);
    }
  }

  boolean isLocal(Stored root) {
    if (inParsers.contains(root) && elsewhere.contains(root)) {
      return false;
    } else if (root.form != Form.FIELD) {
      return declaredFirst.contains(root);
    }
    Stored metadata = Objects.requireNonNull(root.parent());
    if (metadata.name.equals(SCALARS)) {
      // A field of a parameter has its struct's name and a dot before its own.
      return root.step().indexOf('.') < 0;
    }
    boolean padding =
        root.step().startsWith("_padding") && root.column().index == metadata.members.size() - 1;
    return (!inParsers.contains(root) && (padding || Architecture.isOwn(metadata.name)))
        || (declaredFirst.contains(root) && !metadata.name.equals(Architecture.STANDARD));
  }

  /**
   * Whether a header that looks local may be an output all the same. With no header numbered after
   * the scalars, the file may not have p4c's layout at all.
   */
  boolean isDoubtful(Stored root) {
    return root.form != Form.FIELD && !headerAfterScalars;
  }

  /** Whether a header is on its own, and is only ever named by its fields. */
  boolean isOnlyFields(Stored header) {
    return header.parent() == null && !namedWhole.contains(header.name);
  }

  /** Whether a field may be other than zero when a parser starts. */
  boolean isCarried(Stored field) {
    return carried.contains(field);
  }
}
