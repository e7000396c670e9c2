package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.present.explain.Explanation.Mismatch;
import octopus.gen.present.explain.Explanation.Route;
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

  private static final String SKIP = "a skip";

  private Headline() {}

  /** From the two ends alone. */
  static String ofEndings(Problem problem, Counterexample example) {
    return "left "
        + ending(problem.left(), example.left())
        + "; right "
        + ending(problem.right(), example.right());
  }

  static String of(
      Problem problem, Counterexample example, Route left, Route right, Mismatches it) {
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
    List<String> paths = it.list().stream().map(Mismatch::path).distinct().toList();
    return both
        + Printable.list(paths, NAMED, "output")
        + (paths.size() > 1 ? " differ" : " differs");
  }

  private static String ending(Automaton automaton, Run run) {
    return Outcome.ending(automaton, run)
        + (run.accepted() ? " after " + Printable.length(run.consumed()) : "");
  }

  /** What the longer side takes beyond the shorter: the reads that only it makes, or its last. */
  private static String excess(Route longer, Route shorter) {
    int bits = longer.payload() - shorter.payload();
    String more = Printable.length(bits).replace(" ", " more ");
    List<Span> own = beyond(longer, shorter);
    List<Span> replaced = beyond(shorter, longer);
    List<Span> last = new ArrayList<>();
    for (Span span : longer.spans()) {
      if (span.consumed() && span.offset() >= shorter.payload()) {
        last.add(span);
      }
    }
    List<Span> taken = length(own) == bits ? own : length(last) == bits ? last : List.of();
    if (!taken.isEmpty()) {
      return names(taken).equals(SKIP) ? "skips " + more : "takes " + more + " as " + names(taken);
    }
    boolean swapped =
        !replaced.isEmpty()
            && length(own) - length(replaced) == bits
            && !names(own).equals(names(replaced));
    return "takes " + more + (swapped ? ": " + names(own) + " in place of " + names(replaced) : "");
  }

  /** The reads that one side makes, and the other does not make at the same size. */
  private static List<Span> beyond(Route one, Route other) {
    Map<String, Integer> shared = new HashMap<>();
    for (Span span : other.spans()) {
      shared.merge(span.name() + " " + span.length(), 1, Integer::sum);
    }
    List<Span> own = new ArrayList<>();
    for (Span span : one.spans()) {
      if (span.consumed()
          && shared.merge(span.name() + " " + span.length(), -1, Integer::sum) < 0) {
        own.add(span);
      }
    }
    return own;
  }

  private static String names(List<Span> spans) {
    Set<String> names = new LinkedHashSet<>();
    for (Span span : spans) {
      names.add(span.fields().isEmpty() ? SKIP : span.name());
    }
    return Printable.list(List.copyOf(names), NAMED, "header");
  }

  private static int length(List<Span> spans) {
    int length = 0;
    for (Span span : spans) {
      length += span.length();
    }
    return length;
  }
}
