package octopus.gen.search.proof;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import octopus.gen.trusted.model.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A place where the formulas do not rule out that the claim fails.
 *
 * @param edge the way in on which it may fail; null for any
 * @param failure the condition under which it does
 */
public record Alarm(Node node, Node.@Nullable Edge edge, Term failure) {
  /** The way by which it was first reached. If nothing was merged or lost, it is real. */
  public List<Node.Edge> firstPath() {
    List<Node.Edge> path = new ArrayList<>();
    for (Node at = node; !at.isRoot(); at = path.get(path.size() - 1).source()) {
      path.add(path.isEmpty() && edge != null ? edge : at.incoming().iterator().next());
    }
    Collections.reverse(path);
    return path;
  }
}
