package octopus.gen.present.changes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import octopus.gen.present.explain.Cause;
import octopus.gen.present.explain.Explanation;
import octopus.gen.present.explain.OneDifference;
import octopus.gen.present.packet.Printable;
import octopus.gen.search.changes.ChangeSearch;
import octopus.gen.search.changes.FoundChange;
import octopus.gen.search.counterexample.Independence;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.ParserPair;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.claim.Rename;
import octopus.gen.trusted.translate.claim.Rule;

/** Lists the changes between two parsers. */
public final class ParserChanges {
  private ParserChanges() {}

  /** All the changes with the proof that they are all, or those that were found before a stop. */
  public static Listing list(TranslatedPair pair, Solver solver, Progress progress) {
    if (pair.pair().isOneSided()) {
      return ofMissingParser(pair);
    }
    ChangeSearch search = new ChangeSearch(pair, solver, progress);
    Evidence.Proof proof = null;
    String shortfall = null;
    List<FoundChange> allowed = new ArrayList<>();
    List<Rule> idle = new ArrayList<>();
    try {
      proof = search.complete();
      for (Rule rule : pair.question().rules(Rule.Kind.PARSER)) {
        // Of two rules that say the same, the first is idle and the second is then needed.
        Question rest =
            search.restated().question().keeping(it -> !it.equals(rule) && !idle.contains(it));
        search
            .excusedBy(rule, pair.restated(rest))
            .ifPresentOrElse(allowed::add, () -> idle.add(rule));
      }
    } catch (Stopped e) {
      shortfall = proof == null ? e.getMessage() : null;
      progress.answered();
    }
    List<Change> changes = new ArrayList<>(renamed(search.renames(), false));
    changes.addAll(
        renamed(
            pair.question().rules(Rule.Kind.RENAME).stream()
                .flatMap(it -> it.renames().stream())
                .toList(),
            true));
    // The run's own progress may have been cancelled, and what was found is still to be told.
    try (Solver afresh = new Solver(pair.problem().terms(), new Progress())) {
      Map<Object, Change> byEdit = new LinkedHashMap<>();
      for (FoundChange found : search.changes()) {
        Change change = described(pair, found, afresh, false);
        byEdit.merge(edit(found, change), change, Change::and);
      }
      changes.addAll(byEdit.values());
      allowed.forEach(found -> changes.add(described(pair, found, afresh, true)));
    }
    return new Listing(changes, search.restated(), proof, shortfall, idle);
  }

  private static Listing ofMissingParser(TranslatedPair pair) {
    ParserPair parsers = pair.pair();
    Rule rule = Rule.of(parsers.places().get(0), Rule.Kind.PARSER, List.of(Rule.ALL), null);
    boolean allowed = pair.problem().claim().isConditional();
    String sentence = "The parser " + parsers + (parsers.left() == null ? " is new" : " is gone");
    Change change =
        new Change(
            Rule.Kind.PARSER,
            List.of(rule),
            List.of(),
            sentence,
            List.of(),
            Packet.of(new byte[0]),
            null,
            null,
            allowed);
    return new Listing(
        List.of(change),
        allowed ? pair : pair.restated(pair.question().with(List.of(rule))),
        null,
        null,
        List.of());
  }

  /** A field of a type is one change, however many headers have that type. */
  private static List<Change> renamed(List<Rename> renames, boolean allowed) {
    Map<List<String>, List<Rename>> byNames = new LinkedHashMap<>();
    for (Rename rename : renames) {
      List<String> names = List.of(lastName(rename.left()), lastName(rename.right()));
      byNames.computeIfAbsent(names, it -> new ArrayList<>()).add(rename);
    }
    List<Change> changes = new ArrayList<>();
    for (List<Rename> alike : byNames.values()) {
      List<String> others = alike.stream().skip(1).map(Rename::right).toList();
      String sentence =
          alike.get(0).left()
              + " is renamed to "
              + alike.get(0).right()
              + (others.isEmpty()
                  ? ""
                  : ", and likewise " + Printable.list(others, ChangeWording.NAMED, "field"));
      List<String> outputs =
          alike.stream().flatMap(it -> Stream.of(it.left(), it.right())).toList();
      changes.add(
          new Change(
              Rule.Kind.RENAME,
              alike.stream().map(Rename::asRule).toList(),
              outputs,
              sentence,
              List.of(),
              null,
              null,
              null,
              allowed));
    }
    return changes;
  }

  private static String lastName(String path) {
    return path.substring(path.lastIndexOf('.') + 1);
  }

  private static Change described(
      TranslatedPair pair, FoundChange found, Solver solver, boolean allowed) {
    Explanation explanation = OneDifference.of(pair, found.problem(), found.example(), solver);
    boolean certain = new Independence(found.problem(), solver).holdsOf(found.example());
    String sentence =
        ChangeWording.packets(found)
            + ": "
            + explanation.summary()
            + (certain ? "" : ", if an extern with no model gives certain values");
    List<String> outputs =
        found.rules().stream()
            .flatMap(it -> it.things().stream())
            .filter(it -> !Rule.WORDS.contains(it))
            .distinct()
            .toList();
    return new Change(
        Rule.Kind.PARSER,
        found.rules(),
        outputs,
        sentence,
        ChangeWording.lines(explanation),
        explanation.packet(),
        null,
        explanation,
        allowed);
  }

  /**
   * What two changes share if they are one. An edit to a key, a value or a declaration can part the
   * runs in several places. Cases that come or go are changes of their own, even on one line.
   */
  private static Object edit(FoundChange found, Change change) {
    Cause cause = Objects.requireNonNull(change.explanation()).cause();
    if (cause == null || (found.ownCases() && cause.kind() != Cause.Kind.DECLARATION)) {
      return change.rules();
    }
    Set<Position> lines =
        Stream.concat(cause.left().stream(), cause.right().stream())
            .map(Explanation.Turn::position)
            .filter(position -> position.line() > 0)
            .collect(Collectors.toSet());
    return lines.isEmpty() ? change.rules() : lines;
  }
}
