package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.present.explain.Explanation.Mismatch;
import octopus.gen.present.explain.Explanation.Trail;
import octopus.gen.present.packet.Outcome;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.trace.Span;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;

/** The sentence that says what differs. */
final class Headline {
  private static final int NAMED = 3;

  private Headline() {}

  /** From the two ends alone. */
  static String ofEndings(Problem problem, Counterexample example) {
    return "left "
        + ending(problem.left(), example.left())
        + "; right "
        + ending(problem.right(), example.right());
  }

  static String of(
      Problem problem, Counterexample example, Trail left, Trail right, Mismatches it) {
    if (left.accepted() != right.accepted() || !left.error().equals(right.error())) {
      return ofEndings(problem, example);
    }
    String ending = Outcome.ending(problem.left(), example.left());
    if (it.ofCursors()) {
      boolean leftTakesMore = left.payload() > right.payload();
      return "both "
          + ending.replaceFirst("s\\b", "")
          + ", but the "
          + (leftTakesMore
              ? "left side " + excess(left, right)
              : "right side " + excess(right, left));
    }
    String both = "each side " + ending(problem.left(), example.left()) + ", but ";
    if (!it.ofOutputs()) {
      return both + "what is required does not hold";
    }
    List<String> paths = new ArrayList<>();
    for (Mismatch mismatch : it.list()) {
      paths.add(mismatch.path());
    }
    return both
        + Printable.list(paths, NAMED, "output")
        + (paths.size() > 1 ? " differ" : " differs");
  }

  private static String ending(Automaton automaton, Run run) {
    return Outcome.ending(automaton, run)
        + (run.accepted() ? " after " + Printable.length(run.consumed()) : "");
  }

  /** What the longer side takes beyond the shorter: the reads that only it makes, or its last. */
  private static String excess(Trail longer, Trail shorter) {
    int bits = longer.payload() - shorter.payload();
    String more = Printable.length(bits).replace(" ", " more ");
    Map<String, Integer> shared = new HashMap<>();
    for (Span span : shorter.spans()) {
      shared.merge(span.name() + " " + span.length(), 1, Integer::sum);
    }
    List<Span> own = new ArrayList<>();
    List<Span> last = new ArrayList<>();
    for (Span span : longer.spans()) {
      if (span.consumed()
          && shared.merge(span.name() + " " + span.length(), -1, Integer::sum) < 0) {
        own.add(span);
      }
      if (span.consumed() && span.offset() >= shorter.payload()) {
        last.add(span);
      }
    }
    List<Span> taken = length(own) == bits ? own : length(last) == bits ? last : List.of();
    Set<String> headers = new LinkedHashSet<>();
    int skips = 0;
    for (Span span : taken) {
      skips += span.fields().isEmpty() ? 1 : 0;
      headers.add(span.fields().isEmpty() ? "a skip" : span.name());
    }
    if (skips == taken.size()) {
      return (skips > 0 ? "skips " : "takes ") + more;
    }
    return "takes " + more + " as " + Printable.list(List.copyOf(headers), NAMED, "header");
  }

  private static int length(List<Span> spans) {
    int length = 0;
    for (Span span : spans) {
      length += span.length();
    }
    return length;
  }
}
