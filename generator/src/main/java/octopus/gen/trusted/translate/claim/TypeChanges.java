package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.port.Port;

/** The paired fields that have two types. Each is told once for all the elements of a stack. */
final class TypeChanges {
  private static final Position OPTION = Position.of("--compare");

  private final Set<String> widened = new LinkedHashSet<>();

  /** What is wrong with each that cannot be compared, by its path on the left. */
  private final Map<String, String> incomparable = new LinkedHashMap<>();

  /** Notes a pair, and says whether it can be compared all the same. */
  boolean add(String left, String leftKind, String right, String rightKind) {
    String path = anyIndex(left);
    String change =
        "'"
            + path
            + "' is "
            + leftKind
            + " on the left, and '"
            + anyIndex(right)
            + "' is "
            + rightKind
            + " on the right";
    if (Port.isUnsigned(leftKind) && Port.isUnsigned(rightKind)) {
      widened.add(change + "; they are compared as numbers");
    } else if (leftKind.startsWith("varbit<") && rightKind.startsWith("varbit<")) {
      widened.add(change + "; they are compared by the bits that they hold");
    } else {
      incomparable.putIfAbsent(path, change);
      return false;
    }
    return true;
  }

  private static String anyIndex(String path) {
    return path.replaceAll("\\[\\d+]", PathPattern.ANY_INDEX);
  }

  /** Refuses all those that cannot be compared, at once. */
  void requireComparable() {
    if (incomparable.isEmpty()) {
      return;
    }
    StringBuilder flags = new StringBuilder();
    for (String path : incomparable.keySet()) {
      flags.append(path.contains("[") ? " --ignore '" + path + "'" : " --ignore " + path);
    }
    List<String> notes = new ArrayList<>(incomparable.values());
    if (notes.size() == 1) {
      throw new Refusal(
          OPTION,
          notes.get(0),
          "leave it out with" + flags + ", and relate the two with --require");
    }
    notes.add("leave them out with" + flags + ", and relate them with --require");
    throw new Refusal(
        OPTION,
        incomparable.size() + " outputs have types that cannot be compared",
        notes.toArray(new String[0]));
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    for (String change : widened) {
      warnings.add(new Warning(OPTION, change));
    }
    return warnings;
  }
}
