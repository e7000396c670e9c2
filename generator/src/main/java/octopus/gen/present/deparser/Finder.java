package octopus.gen.present.deparser;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import octopus.gen.present.changes.Change;
import octopus.gen.present.changes.Listing;
import octopus.gen.search.Search;
import octopus.gen.search.proof.LockStep;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.claim.Rule;
import octopus.gen.trusted.translate.deparser.Deviation;
import org.jspecify.annotations.Nullable;

/** Adds a rule for each counterexample to a claim, until the claim is proved. */
abstract class Finder {
  /** How many conditions are tried for one rule. Each takes a search. */
  private static final int CONDITIONS = 8;

  final Solver solver;
  final Progress progress;
  private final Rule.Kind kind;

  /**
   * One thing that was found.
   *
   * @param group the same for things that one edit is likely to have caused
   * @param example on which it shows
   */
  record Found(Deviation thing, String group, Change change, Counterexample example) {
    /** Whether what comes out for its packet, if it has one, is not that packet. */
    boolean isSeen() {
      Packet in = change.packet();
      Packet out = change.emitted();
      return in == null || out == null || !Bits.of(in, 0).equals(Bits.of(out, 0));
    }
  }

  /** A rule with a condition, the pair that has it, and the proof of that pair's claim. */
  private record Narrowed(Rule rule, TranslatedPair pair, Evidence.Proof proof) {}

  Finder(Rule.Kind kind, Solver solver, Progress progress) {
    this.kind = kind;
    this.solver = solver;
    this.progress = progress;
  }

  /** What a counterexample shows. */
  abstract List<Found> diagnose(TranslatedPair pair, Counterexample example, Search search);

  /** A counterexample that takes no search, if the finder knows a way to one. */
  Optional<Evidence> guess(TranslatedPair pair, Search search) {
    return Optional.empty();
  }

  /** Formulas, as a rule has them, outside which a thing may not happen at all. */
  abstract List<String> conditions(TranslatedPair pair, Deviation thing);

  /** One sentence for some things of one group. */
  abstract String sentence(List<Found> group);

  /** Lists all but what is {@code known}, which is excused all the same. */
  final Listing list(TranslatedPair given, Predicate<Found> known) {
    List<Found> found = new ArrayList<>();
    List<Change> allowed = new ArrayList<>();
    List<Rule> idle = new ArrayList<>();
    String shortfall = null;
    TranslatedPair pair = given;
    Evidence.Proof proof = null;
    Map<List<Deviation>, Rule> narrowed = new HashMap<>();
    try {
      while (proof == null) {
        TranslatedPair current = pair;
        Search search = new Search(pair.problem(), solver, progress);
        Evidence evidence =
            LockStep.prove(pair.problem(), progress)
                .or(() -> guess(current, search))
                .orElseGet(search::decide);
        if (evidence instanceof Counterexample example) {
          List<Deviation> things = new ArrayList<>();
          for (Found one : diagnose(pair, example, search)) {
            things.add(one.thing());
            boolean isNew = !known.test(one);
            if (isNew && one.isSeen()) {
              found.add(one);
            } else if (isNew) {
              shortfall =
                  "the headers show '"
                      + one.thing()
                      + "', yet the packet that was tried comes back as it was; if those bits always go out another way, allow that with a rule";
            }
          }
          if (things.isEmpty()) {
            throw new Stopped("no rule was found for a difference");
          }
          pair =
              pair.restated(
                  pair.question().with(things.stream().map(it -> rule(List.of(it))).toList()));
        } else {
          proof = (Evidence.Proof) evidence;
        }
      }
      for (List<Found> group : groups(found)) {
        Narrowed narrow = narrow(things(group), pair);
        if (narrow != null) {
          narrowed.put(things(group), narrow.rule());
          pair = narrow.pair();
          proof = narrow.proof();
        }
      }
      for (Rule rule : given.question().rules(kind)) {
        account(rule, pair, allowed, idle);
      }
    } catch (Stopped e) {
      shortfall = proof == null ? e.getMessage() : shortfall;
    }
    allowed.addAll(merged(found, narrowed));
    return new Listing(allowed, pair, shortfall == null ? proof : null, shortfall, idle);
  }

  /**
   * Gives the rule for some things each condition with which the claim is still proved, so that an
   * approved {@code if} around an {@code emit} does not excuse deleting it. Null if there is none.
   */
  private @Nullable Narrowed narrow(List<Deviation> things, TranslatedPair pair) {
    List<Rule> wide = things.stream().map(it -> rule(List.of(it))).toList();
    Question others = pair.question().keeping(clause -> !wide.contains(clause));
    List<String> kept = new ArrayList<>();
    Narrowed best = null;
    for (String condition :
        conditions(pair, things.get(0)).stream().distinct().limit(CONDITIONS).toList()) {
      kept.add(condition);
      Rule rule = Rule.of(null, kind, rule(things).things(), String.join(" && ", kept));
      Narrowed tried = proved(rule, pair, others);
      if (tried == null) {
        kept.remove(condition);
      } else {
        best = tried;
      }
    }
    return best;
  }

  private @Nullable Narrowed proved(Rule rule, TranslatedPair pair, Question others) {
    TranslatedPair narrow;
    try {
      narrow = pair.restated(others.with(List.of(rule)));
    } catch (Refusal cannotBeAsked) {
      return null;
    }
    Search search = new Search(narrow.problem(), solver, progress);
    return guess(narrow, search).or(search::attempt).orElse(null) instanceof Evidence.Proof proof
        ? new Narrowed(rule, narrow, proof)
        : null;
  }

  private static List<Deviation> things(List<Found> group) {
    return group.stream().map(Found::thing).toList();
  }

  /** Shows what a rule that was given excuses, or finds that it excuses nothing. */
  private void account(Rule rule, TranslatedPair all, List<Change> allowed, List<Rule> idle) {
    TranslatedPair without = all.restated(all.question().keeping(clause -> !clause.equals(rule)));
    Search search = new Search(without.problem(), solver, progress);
    Evidence evidence = guess(without, search).or(search::attempt).orElse(null);
    if (evidence instanceof Evidence.Proof) {
      idle.add(rule);
      return;
    }
    List<Found> shown =
        evidence instanceof Counterexample example ? diagnose(without, example, search) : List.of();
    Change like = shown.isEmpty() ? null : shown.get(0).change();
    allowed.add(
        new Change(
            kind,
            List.of(rule),
            paths(Deviation.of(rule)),
            like == null ? rule.text() : sentence(shown.subList(0, 1)),
            like == null ? List.of() : like.lines(),
            like == null ? null : like.packet(),
            like == null ? null : like.emitted(),
            null,
            true));
  }

  /** A change that shows one thing, before it is merged with the others of its group. */
  final Change showing(List<Change.Line> lines, @Nullable Packet packet, @Nullable Packet emitted) {
    return new Change(kind, List.of(), List.of(), "", lines, packet, emitted, null, false);
  }

  private List<Change> merged(List<Found> found, Map<List<Deviation>, Rule> narrowed) {
    List<Change> changes = new ArrayList<>();
    for (List<Found> group : groups(found)) {
      List<Deviation> things = things(group);
      Change first = group.get(0).change();
      changes.add(
          new Change(
              kind,
              List.of(narrowed.getOrDefault(things, rule(things))),
              paths(things),
              sentence(group),
              first.lines(),
              first.packet(),
              first.emitted(),
              null,
              false));
    }
    return changes;
  }

  Collection<List<Found>> groups(List<Found> found) {
    Map<String, List<Found>> groups = new LinkedHashMap<>();
    found.forEach(it -> groups.computeIfAbsent(it.group(), key -> new ArrayList<>()).add(it));
    return groups.values();
  }

  final Rule rule(List<Deviation> things) {
    return Rule.of(null, kind, things.stream().map(Deviation::toString).toList(), null);
  }

  private static List<String> paths(List<Deviation> things) {
    return things.stream().flatMap(it -> it.paths().stream()).distinct().toList();
  }

  /** The pattern for the same part of every element of a stack. */
  static String anyElement(String path) {
    return path.replaceAll("\\[\\d+]", "[*]").replaceAll("\\[\\*]$", "");
  }

  /** Such as {@code a, b and c}, of one part of each thing. */
  static String listed(List<Found> group, Function<Deviation, String> part) {
    List<String> names = group.stream().map(it -> part.apply(it.thing())).distinct().toList();
    int last = names.size() - 1;
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  /** The subject of a sentence about some things, with its verb. */
  static String are(List<Found> group) {
    String paths = listed(group, Deviation::path);
    return paths + (paths.contains(" ") ? " are" : " is");
  }
}
