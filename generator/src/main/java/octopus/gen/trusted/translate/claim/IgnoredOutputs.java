package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.extern.ParserPriority;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.port.Port;
import org.jspecify.annotations.Nullable;

/** The outputs that {@code --ignore} takes out of a claim. */
final class IgnoredOutputs {
  private final List<PathPattern> leftIgnored = new ArrayList<>();
  private final List<PathPattern> rightIgnored = new ArrayList<>();
  private boolean priority;

  IgnoredOutputs(ClaimOptions options, Lowered left, Lowered right) {
    for (String path : options.ignore()) {
      ignore(path, options.compare(), left, right);
    }
  }

  private void ignore(String path, Level level, Lowered left, Lowered right) {
    Position option = Position.of("--ignore");
    if (level == Level.ACCEPTANCE) {
      throw new Refusal(
          option, "no outputs are compared, so none can be ignored", "add --compare outputs");
    }
    if (path.equals(ParserPriority.PATH) && (left.priority() != null || right.priority() != null)) {
      priority = true;
      return;
    }
    PathPattern onLeft = PathPattern.of(path, left);
    PathPattern onRight = PathPattern.of(path, right);
    int before = leftIgnored.size() + rightIgnored.size();
    if (onLeft != null && onLeft.matchesAny(left.outputs())) {
      leftIgnored.add(onLeft);
    }
    if (onRight != null && onRight.matchesAny(right.outputs())) {
      rightIgnored.add(onRight);
    }
    if (leftIgnored.size() + rightIgnored.size() == before) {
      throw new Refusal(option, "neither parser has an output '" + path.strip() + "'");
    }
  }

  /** Whether either of two outputs that are paired is ignored. */
  boolean include(@Nullable Port left, @Nullable Port right) {
    return isAmong(left, leftIgnored) || isAmong(right, rightIgnored);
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
