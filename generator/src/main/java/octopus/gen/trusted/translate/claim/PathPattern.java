package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.port.Port;
import org.jspecify.annotations.Nullable;

/**
 * A path that the user wrote, such as {@code hdr.vlan[*].id}, which stands for itself and for
 * everything within it.
 *
 * @param parameter the index of the parameter that it begins with
 * @param rest what follows that parameter's name
 */
record PathPattern(int parameter, String rest) {
  static final String ANY_INDEX = "[*]";

  /** Null if it begins with none of this side's parameters. The side's own name may come first. */
  static @Nullable PathPattern of(String written, Lowered parser) {
    String path = written.strip();
    int end = 0;
    while (end < path.length() && path.charAt(end) != '.' && path.charAt(end) != '[') {
      end++;
    }
    int parameter = parser.parameters().indexOf(path.substring(0, end));
    if (parameter >= 0) {
      return new PathPattern(parameter, path.substring(end));
    }
    String side = parser.automaton().side() + ".";
    return path.startsWith(side) ? of(path.substring(side.length()), parser) : null;
  }

  /** Whether a parser's parameters have a part with these names, at whatever indices. */
  static boolean exists(String names, Lowered parser) {
    List<String> parameters = parser.parameters();
    return Stream.concat(parser.outputs().stream(), parser.inputs().stream())
        .anyMatch(
            port ->
                (parameters.get(port.parameter()) + withoutIndices(port.path()) + ".")
                    .startsWith(names + "."));
  }

  static String withoutIndices(String path) {
    return path.replaceAll("\\[[^]]*]", "");
  }

  /** The pattern for the same part of every element of a stack. */
  static String anyIndex(String path) {
    return path.replaceAll("\\[\\d+]", ANY_INDEX);
  }

  /** The indices that each {@code [*]} stands for, then the rest of the path; null for no match. */
  @Nullable List<String> match(Port port) {
    if (port.parameter() != parameter) {
      return null;
    }
    String path = port.path();
    List<String> found = new ArrayList<>();
    int at = 0;
    int own = 0;
    while (own < rest.length()) {
      if (rest.startsWith(ANY_INDEX, own) && path.startsWith("[", at)) {
        int end = path.indexOf(']', at) + 1;
        found.add(path.substring(at, end));
        at = end;
        own += ANY_INDEX.length();
      } else if (at == path.length() || path.charAt(at++) != rest.charAt(own++)) {
        return null;
      }
    }
    if (at < path.length() && path.charAt(at) != '.' && path.charAt(at) != '[') {
      return null;
    }
    found.add(path.substring(at));
    return found;
  }

  boolean matchesAny(List<? extends Port> ports) {
    for (Port port : ports) {
      if (match(port) != null) {
        return true;
      }
    }
    return false;
  }

  int wildcards() {
    return (rest.length() - rest.replace(ANY_INDEX, "").length()) / ANY_INDEX.length();
  }

  /** How many fields and indices it names. */
  int depth() {
    return rest.length() - rest.replace(".", "").replace("[", "").length();
  }

  /** The path that this pattern would {@link #match} with the given result. */
  String filled(List<String> found) {
    StringBuilder path = new StringBuilder();
    int from = 0;
    for (String index : found.subList(0, found.size() - 1)) {
      int star = rest.indexOf(ANY_INDEX, from);
      path.append(rest, from, star).append(index);
      from = star + ANY_INDEX.length();
    }
    return path.append(rest, from, rest.length()).append(found.get(found.size() - 1)).toString();
  }
}
