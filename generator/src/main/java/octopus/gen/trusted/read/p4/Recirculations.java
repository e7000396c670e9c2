package octopus.gen.trusted.read.p4;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.TypeReference;

/**
 * Notes what controls pass to v1model's older {@code resubmit} and {@code recirculate}. Such data
 * comes back with the packet, so it is given the {@code @field_list} that now says so. Bodies are
 * not parsed: a field is known by its name or its type's, which can only mark too many.
 */
final class Recirculations {
  private static final Annotation FIELD_LIST = new Annotation("field_list", null);

  /** The names of the fields, and of the types, that are passed. */
  private final Set<String> passed = new HashSet<>();

  private String previous = "";

  /** Whether the statement so far has named one of the two. */
  private boolean calling;

  /** The parentheses that are open within such a call. */
  private int open;

  /** Takes each token of a body that is skipped. */
  void see(Lexeme token) {
    calling = token.is("resubmit") || token.is("recirculate") || (calling && !token.is(";"));
    if (token.is("(") && calling) {
      open++;
    } else if (open > 0) {
      if (!previous.isEmpty() && !token.is(".")) {
        passed.add(previous);
      }
      open -= token.is(")") ? 1 : 0;
    }
    previous = token.isName() ? token.getText() : "";
  }

  /**
   * Takes the parameters of the body that has just been seen, each of which may be passed whole.
   */
  void bind(List<Parameter> parameters) {
    for (Parameter parameter : parameters) {
      if (passed.contains(parameter.name())
          && parameter.type() instanceof TypeReference.Named type) {
        passed.add(type.name());
      }
    }
  }

  /** Annotates the fields of a whole program's structs. */
  void mark(List<Declaration> declarations) {
    // A typedef follows the type that it names.
    for (int i = declarations.size() - 1; i >= 0 && !passed.isEmpty(); i--) {
      if (declarations.get(i) instanceof Declaration.Typedef typedef
          && passed.contains(typedef.name())
          && typedef.type() instanceof TypeReference.Named original) {
        passed.add(original.name());
      } else if (declarations.get(i) instanceof Declaration.Aggregate type) {
        declarations.set(
            i,
            type.annotating(
                FIELD_LIST,
                field -> passed.contains(type.name()) || passed.contains(field.name())));
      }
    }
  }
}
