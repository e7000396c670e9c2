package octopus.gen.present.changes;

import java.util.ArrayList;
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
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.translate.claim.RunEvent;
import octopus.gen.trusted.translate.expression.KeysetText;

/** Puts a change between two parsers into a reviewer's words. */
final class ChangeWording {
  /** How many things a sentence names before it only counts them. */
  static final int NAMED = 4;

  private ChangeWording() {}

  /** Which packets it is about. */
  static String packets(FoundChange change) {
    Map<String, List<String>> statesByPhrase = new LinkedHashMap<>();
    for (List<RunEvent> condition : change.conditions()) {
      if (condition.isEmpty()) {
        return "Every packet";
      }
      RunEvent last = condition.get(condition.size() - 1);
      String before =
          condition.size() == 1
              ? ""
              : phrase(condition.get(0)) + " " + condition.get(0).state() + " and ";
      statesByPhrase
          .computeIfAbsent(before + phrase(last), it -> new ArrayList<>())
          .add(last.state());
    }
    List<String> phrases = new ArrayList<>();
    statesByPhrase.forEach(
        (phrase, states) ->
            phrases.add(phrase + " " + String.join(" or ", new LinkedHashSet<>(states))));
    int shown = phrases.size() <= NAMED - 1 ? phrases.size() : NAMED - 2;
    return "Packets that "
        + String.join(", or ", phrases.subList(0, shown))
        + (shown < phrases.size() ? ", and " + (phrases.size() - shown) + " more kinds" : "");
  }

  /** It ends where the state's name belongs. The left side's runs are in the past. */
  private static String phrase(RunEvent event) {
    boolean now = event.side() == Side.RIGHT;
    String which =
        event.detail().equals(KeysetText.DEFAULT)
            ? "the default case"
            : "the case " + event.detail();
    return switch (event.kind()) {
      case VISITED -> now ? "reach" : "used to reach";
      case TOOK -> (now ? "now take " : "took ") + which + " of";
      case REJECTED -> (now ? "now get " : "got ") + event.detail() + " in";
      case WROTE -> (now ? "get their " : "got their ") + event.detail() + " from";
    };
  }

  /** For each side, what becomes of the packet, and then the lines that make it so. */
  static List<Change.Line> lines(Explanation explanation) {
    List<Change.Line> lines = new ArrayList<>();
    Cause cause = explanation.cause();
    for (Side side : Side.values()) {
      lines.add(new Change.Line(side, null, outcome(explanation, side)));
      List<Explanation.Turn> turns =
          cause == null || cause.turns(side).isEmpty()
              ? explanation.route(side).turns()
              : cause.turns(side);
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
            .map(Span::name)
            .distinct()
            .toList();
    List<String> values =
        explanation.mismatches().stream()
            .map(it -> it.of(side))
            .filter(Objects::nonNull)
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
