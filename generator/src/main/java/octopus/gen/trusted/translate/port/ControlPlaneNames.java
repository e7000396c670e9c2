package octopus.gen.trusted.translate.port;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.syntax.Annotation;

/**
 * The names by which the control plane knows things, from below the top parser. They survive
 * compilation, so the two sides share value sets and extern instances by them.
 */
public final class ControlPlaneNames {
  private final String parser;

  /** By the prefix of a parser instance's variables, its name and a dot. */
  private final Map<String, String> instances = new HashMap<>();

  ControlPlaneNames(String parser) {
    this.parser = parser;
  }

  /**
   * The name of a declaration: that of the instance that holds it, and then its own or its
   * {@code @name}.
   *
   * @param prefix of the scope that declares it: empty in the top parser, and a dot at top level
   */
  public String of(String prefix, String declared, List<Annotation> annotations) {
    String own = written(declared, annotations);
    if (own.startsWith(".")) {
      return belowTop(own.substring(1));
    }
    if (prefix.isEmpty() || prefix.equals(".")) {
      // p4c writes the whole path into the annotation.
      return belowTop(own);
    }
    return holder(prefix) + own;
  }

  private String belowTop(String name) {
    return name.startsWith(parser + ".") ? name.substring(parser.length() + 1) : name;
  }

  /** A declaration's {@code @name}, or else its own. */
  static String written(String declared, List<Annotation> annotations) {
    String own = declared;
    for (Annotation annotation : annotations) {
      if (annotation.name().equals("name") && annotation.text() != null) {
        own = annotation.text();
      }
    }
    return own;
  }

  /** Notes the name of a parser instance whose variables have the given prefix. */
  public void declareInstance(String prefix, String name) {
    instances.put(prefix, name + ".");
  }

  /** A parser that is applied directly has no declaration, and goes by its type's name. */
  private String holder(String prefix) {
    String known = instances.get(prefix);
    if (known != null) {
      return known;
    }
    int start = prefix.lastIndexOf('.', prefix.length() - 2) + 1;
    return (start <= 1 ? "" : holder(prefix.substring(0, start))) + prefix.substring(start);
  }
}
