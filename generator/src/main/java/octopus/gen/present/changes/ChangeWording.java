package octopus.gen.present.changes;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import octopus.gen.present.explain.Cause;
import octopus.gen.present.explain.Explanation;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.trace.Span;
import octopus.gen.search.changes.FoundChange;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.translate.claim.RunEvent;

/** Puts a change between two parsers into a reviewer's words. */
final class ChangeWording {
  /** How many things a sentence names before it only counts them. */
  static final int NAMED = 4;

  private ChangeWording() {}

  /** Which packets it is about. */
  static String packets(FoundChange change) {
    if (change.conditions().isEmpty()) {
      return "Packets that a rule allows";
    }
    Map<List<String>, Set<String>> states = new LinkedHashMap<>();
    for (List<RunEvent> condition : change.conditions()) {
      if (condition.isEmpty()) {
        return "Every packet";
      }
      RunEvent last = condition.get(condition.size() - 1);
      List<String> what =
          condition.size() == 1
                  || !condition.stream().allMatch(it -> it.kind() == RunEvent.Kind.TOOK)
              ? List.of(verb(last), last.detail())
              : List.of("take another case than before in", "");
      states.computeIfAbsent(what, it -> new LinkedHashSet<>()).add(last.state());
    }
    Map<List<String>, List<String>> details = new LinkedHashMap<>();
    states.forEach(
        (what, where) ->
            details
                .computeIfAbsent(List.of(what.get(0), any(where)), it -> new ArrayList<>())
                .add(what.get(1)));
    List<String> phrases = new ArrayList<>();
    details.forEach(
        (key, which) -> phrases.add(key.get(0).formatted(any(which)) + " " + key.get(1)));
    return "Packets that "
        + String.join(", or ", phrases.subList(0, Math.min(2, phrases.size())))
        + (phrases.size() > 2 ? ", and others" : "");
  }

  private static String any(Collection<String> words) {
    List<String> shown = words.stream().limit(NAMED).toList();
    return String.join(" or ", shown)
        + (shown.size() < words.size() ? " or " + (words.size() - shown.size()) + " more" : "");
  }

  /**
   * It has a place for the details, and ends where the state belongs. The left side's runs are in
   * the past.
   */
  private static String verb(RunEvent event) {
    boolean now = event.side() == Side.RIGHT;
    return switch (event.kind()) {
      case VISITED -> now ? "reach" : "used to reach";
      case TOOK -> now ? "now take the case %s of" : "took the case %s of";
      case REJECTED -> now ? "now get %s in" : "got %s in";
      case WROTE -> now ? "get their %s from" : "got their %s from";
    };
  }

  /** For each side, what becomes of the packet, and then the lines that make it so. */
  static List<Change.Line> lines(Explanation explanation) {
    List<Change.Line> lines = new ArrayList<>();
    Cause cause = explanation.cause();
    for (Side side : Side.values()) {
      lines.add(new Change.Line(side, null, outcome(explanation, side)));
      List<Explanation.Turn> turns = cause == null ? List.of() : cause.turns(side);
      // The left side is told first, when there is nothing yet for "that test" to refer to.
      if (turns.isEmpty()
          || (side == Side.LEFT
              && turns.get(0).action().contains(" that ")
              && !explanation.route(side).turns().isEmpty())) {
        turns = explanation.route(side).turns();
      }
      turns.stream()
          .limit(NAMED)
          .forEach(turn -> lines.add(new Change.Line(side, turn.position(), turn.sentence())));
      for (Explanation.Mismatch mismatch :
          turns.isEmpty() ? explanation.mismatches() : List.<Explanation.Mismatch>of()) {
        Explanation.Output output = mismatch.of(side);
        if (output != null && output.written() != null) {
          lines.add(new Change.Line(side, output.written(), "writes " + output.path()));
          break;
        }
      }
    }
    return lines;
  }

  private static String outcome(Explanation explanation, Side side) {
    Explanation.Route route = explanation.route(side);
    Set<List<Object>> others =
        explanation.route(side.other()).spans().stream()
            .map(ChangeWording::place)
            .collect(Collectors.toSet());
    List<String> reads =
        route.spans().stream()
            .filter(it -> it.consumed() && !others.contains(place(it)))
            .map(
                it ->
                    it.fields().isEmpty() && it.name().equals("advance")
                        ? "past " + Printable.length(it.length())
                        : it.name())
            .distinct()
            .toList();
    List<String> values =
        explanation.mismatches().stream()
            .map(it -> it.of(side))
            .filter(Objects::nonNull)
            .filter(it -> !it.path().equals(Claim.FLEXIBLE))
            .map(it -> it.path() + " " + Printable.shortened(it.text()))
            .toList();
    return (reads.isEmpty() ? "" : "reads " + Printable.list(reads, NAMED, "header") + ", and ")
        + (route.accepted() ? "accepts" : "rejects with " + route.error())
        + " after "
        + Printable.length(route.payload())
        + (values.isEmpty() ? "" : ", with " + Printable.list(values, NAMED, "output"));
  }

  private static List<Object> place(Span span) {
    return List.of(span.name(), span.offset(), span.length());
  }
}
