package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.read.p4.Reading;
import octopus.gen.trusted.read.preprocess.MacroUse;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Warning;

/** Warns of a {@code -D} that does not do what it says, since the run then tests something else. */
public final class UnusedDefines {
  private static final int NAMED = 5;

  private UnusedDefines() {}

  /**
   * The warnings for programs that are compared. It is enough that one of them looks at a macro, as
   * only the new version does at the macro of a new feature.
   */
  public static List<Warning> of(List<Reading> readings) {
    Set<Warning> warnings = new LinkedHashSet<>();
    Set<String> unused = new LinkedHashSet<>();
    Set<String> used = new LinkedHashSet<>();
    Set<String> undefined = new LinkedHashSet<>();
    for (Reading reading : readings) {
      MacroUse use = reading.macros();
      unused.addAll(use.given());
      used.addAll(use.consulted());
      undefined.addAll(use.undefined());
      for (String name : use.given()) {
        Position position = use.overridden().get(name);
        if (position != null) {
          used.add(name);
          warnings.add(new Warning(position, "this line overrides -D" + name));
        }
      }
    }
    unused.removeAll(used);
    for (String name : unused) {
      String tested =
          undefined.isEmpty()
              ? ""
              : "; it tests " + Printable.list(likeliestFirst(undefined, name), NAMED, "macro");
      warnings.add(
          new Warning(Position.of("-D" + name), "the program never looks at " + name + tested));
    }
    return List.copyOf(warnings);
  }

  /** A misspelt name mostly starts or ends as the right one does. */
  private static List<String> likeliestFirst(Set<String> names, String typed) {
    List<String> sorted = new ArrayList<>(names);
    sorted.sort(Comparator.comparingInt(name -> -sharedEnds(name, typed)));
    return sorted;
  }

  private static int sharedEnds(String one, String other) {
    int shared = 0;
    for (int length = 1; length <= one.length(); length++) {
      int from = one.length() - length;
      shared += one.regionMatches(true, 0, other, 0, length) ? 1 : 0;
      shared += one.regionMatches(true, from, other, other.length() - length, length) ? 1 : 0;
    }
    return shared;
  }
}
