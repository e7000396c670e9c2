package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.extern.ParserPriority;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.port.Port;
import org.jspecify.annotations.Nullable;

/** The outputs that some paths name, each path in either side's names. */
public final class OutputPaths {
  private final List<PathPattern> onLeft = new ArrayList<>();
  private final List<PathPattern> onRight = new ArrayList<>();
  private final List<String> unknown = new ArrayList<>();
  private boolean priority;

  public OutputPaths(List<String> paths, Lowered left, Lowered right) {
    for (String path : paths) {
      if (path.equals(ParserPriority.PATH)
          && (left.priority() != null || right.priority() != null)) {
        priority = true;
        continue;
      }
      boolean leftHasIt = add(path, left, onLeft);
      if (!add(path, right, onRight) && !leftHasIt) {
        unknown.add(path);
      }
    }
  }

  private static boolean add(String path, Lowered parser, List<PathPattern> patterns) {
    PathPattern pattern = PathPattern.of(path, parser);
    return pattern != null && pattern.matchesAny(parser.outputs()) && patterns.add(pattern);
  }

  public boolean allExist() {
    return unknown.isEmpty();
  }

  /** Itself, or a refusal of the first path that names no output. */
  public OutputPaths existing(Position position) {
    if (!allExist()) {
      throw new Refusal(position, "neither parser has an output '" + unknown.get(0) + "'");
    }
    return this;
  }

  /** Whether either of two outputs that are paired is named. */
  public boolean include(@Nullable Port left, @Nullable Port right) {
    return isAmong(left, onLeft) || isAmong(right, onRight);
  }

  boolean includePriority() {
    return priority;
  }

  private static boolean isAmong(@Nullable Port port, List<PathPattern> patterns) {
    for (PathPattern pattern : patterns) {
      if (port != null && pattern.match(port) != null) {
        return true;
      }
    }
    return false;
  }
}
