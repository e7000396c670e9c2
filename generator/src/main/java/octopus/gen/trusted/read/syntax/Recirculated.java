package octopus.gen.trusted.read.syntax;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What controls pass to v1model's older {@code resubmit} and {@code recirculate}. Such data comes
 * back with the packet, so it is given the {@code @field_list} that now says so. Controls are not
 * translated: a field is known by its name or its struct's, which can only mark too many.
 */
public final class Recirculated {
  private static final Annotation FIELD_LIST = new Annotation("field_list", null);

  private final Set<String> fields = new HashSet<>();
  private final Set<String> types = new HashSet<>();
  private boolean anything;

  public static boolean isExtern(String name) {
    return name.equals("resubmit") || name.equals("recirculate");
  }

  public void field(String name) {
    fields.add(name);
  }

  /** A variable of the named type is passed whole. */
  public void whole(String type) {
    types.add(type);
  }

  /** A variable is passed that may stand for any field, as a scalar parameter of an action does. */
  public void unknown() {
    anything = true;
  }

  /** Annotates the fields of a whole program's structs. */
  public void mark(List<Declaration> declarations) {
    if (fields.isEmpty() && types.isEmpty() && !anything) {
      return;
    }
    Set<String> structs = new HashSet<>();
    boolean v1model = false;
    // A typedef follows the type that it names.
    for (int i = declarations.size() - 1; i >= 0; i--) {
      Declaration declaration = declarations.get(i);
      v1model |= declaration.name().equals("V1Switch");
      if (declaration instanceof Declaration.Aggregate && types.remove(declaration.name())) {
        structs.add(declaration.name());
      } else if (declaration instanceof Declaration.Typedef typedef
          && typedef.type() instanceof TypeReference.Named original
          && types.remove(typedef.name())) {
        types.add(original.name());
      }
    }
    // Programs for other architectures give the two names to actions of their own.
    boolean all = v1model && (anything || !types.isEmpty());
    for (int i = 0; i < declarations.size(); i++) {
      if (declarations.get(i) instanceof Declaration.Aggregate type) {
        boolean whole = all || structs.contains(type.name());
        declarations.set(
            i, type.annotating(FIELD_LIST, field -> whole || fields.contains(field.name())));
      }
    }
  }
}
