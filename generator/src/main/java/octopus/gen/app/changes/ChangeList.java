package octopus.gen.app.changes;

import static octopus.gen.trusted.compare.Part.DEPARSERS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import octopus.gen.app.compare.Decision;
import octopus.gen.app.compare.Result;
import octopus.gen.app.compare.ScopeLines;
import octopus.gen.app.compare.Variant;
import octopus.gen.app.evidence.Bundle;
import octopus.gen.app.session.Status;
import octopus.gen.present.changes.Change;
import octopus.gen.present.changes.Listing;
import octopus.gen.present.packet.Pcap;
import octopus.gen.present.packet.Printable;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.ParserPair;
import octopus.gen.trusted.translate.claim.ClaimOption;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.claim.Rule;
import org.jspecify.annotations.Nullable;

/** All that was found in one run of {@code diff} or {@code roundtrip}. */
public final class ChangeList {
  /**
   * The list for one pair.
   *
   * @param result the proof that it is complete; null if there is none, and {@code shortfall} says
   *     why
   */
  record Part(Job job, Listing listing, @Nullable Result result, @Nullable String shortfall) {
    /** How a rule names its parser; null if the program has no other. */
    @Nullable String parser() {
      ParserPair pair = listing.pair().pair();
      String name = pair.right() == null ? pair.left() : pair.right();
      Set<List<String>> all = new HashSet<>();
      Set<List<String>> namesakes = new HashSet<>();
      // One parser may have another deparser in each of its places.
      Pairing pairing = listing.pair().pairing();
      for (ParserPair other :
          (pair.part() == DEPARSERS ? pairing.about(DEPARSERS) : pairing).pairs()) {
        all.add(other.places());
        if (Objects.equals(name, other.left()) || Objects.equals(name, other.right())) {
          namesakes.add(other.places());
        }
      }
      return all.size() == 1
          ? null
          : namesakes.size() == 1 && !pair.isOneSided() ? name : pair.places().get(0);
    }
  }

  /**
   * A change, once for all the profiles that have it.
   *
   * @param check empty if there is no manifest
   * @param profiles none if the check has none
   * @param rules as they are saved, for this parser and these profiles alone
   */
  record Entry(
      Change change,
      String check,
      List<String> profiles,
      @Nullable String parser,
      List<Rule> rules) {
    /**
     * Such as {@code edge, profile telemetry, parser In}; empty if there is nothing to tell apart.
     */
    String where() {
      List<String> words = new ArrayList<>(check.isEmpty() ? List.of() : List.of(check));
      if (!profiles.isEmpty()) {
        words.add(
            (profiles.size() == 1 ? "profile " : "profiles ") + String.join(" and ", profiles));
      }
      if (parser != null) {
        words.add("parser " + parser);
      }
      return String.join(", ", words);
    }

    String sentence() {
      return change.sentence() + (where().isEmpty() ? "" : " (" + where() + ")");
    }
  }

  final List<Job> jobs;
  final List<Part> parts;
  final List<Entry> entries = new ArrayList<>();
  final List<String> shortfalls = new ArrayList<>();
  final boolean confirmed;
  private final List<String> warnings;

  ChangeList(
      List<Job> jobs,
      List<Part> parts,
      List<String> shortfalls,
      List<String> warnings,
      boolean confirmed) {
    this.jobs = jobs;
    this.parts = parts;
    this.confirmed = confirmed;
    this.warnings = new ArrayList<>(warnings);
    Map<List<Object>, List<Map.Entry<Part, Change>>> alike = new LinkedHashMap<>();
    Set<Rule> idle = new LinkedHashSet<>();
    for (Part part : parts) {
      if (part.shortfall() != null) {
        this.shortfalls.add(
            Review.prefix(part.job())
                + (part.parser() == null ? "" : part.parser() + ": ")
                + part.shortfall());
      }
      part.listing().idle().forEach(rule -> idle.add(asGiven(part.job(), rule)));
      for (Change change : part.listing().changes()) {
        List<Object> key =
            List.of(
                part.job().variant().check(),
                String.valueOf(part.parser()),
                change.allowed(),
                cause(change));
        alike.computeIfAbsent(key, it -> new ArrayList<>()).add(Map.entry(part, change));
      }
    }
    this.shortfalls.addAll(shortfalls);
    alike.values().forEach(same -> entries.add(entry(same)));
    entries.sort(Comparator.comparing(entry -> entry.change().allowed()));
    entries.forEach(entry -> entry.rules().forEach(idle::remove));
    idle.forEach(
        rule -> this.warnings.add(rule.position() + ": this rule excuses nothing: " + rule.text()));
  }

  /**
   * What two profiles have alike if they share a change, although more may follow from it in one.
   */
  private static List<String> cause(Change change) {
    return change.rules().stream()
        .map(
            rule ->
                rule.kind() == Rule.Kind.PARSER && rule.when() != null
                    ? rule.when().text()
                    : rule.text())
        .distinct()
        .toList();
  }

  private Entry entry(List<Map.Entry<Part, Change>> same) {
    Part first = same.get(0).getKey();
    String check = first.job().variant().check();
    List<String> profiles =
        same.stream().map(it -> it.getKey().job().variant().profile()).distinct().toList();
    boolean everywhere =
        profiles.size() == jobs.stream().filter(it -> it.variant().check().equals(check)).count()
            && same.stream().map(it -> it.getValue().rules()).distinct().count() == 1;
    boolean onlyCheck = jobs.stream().allMatch(it -> it.variant().check().equals(check));
    Set<Rule> rules = new LinkedHashSet<>();
    for (Map.Entry<Part, Change> found : same) {
      Job job = found.getKey().job();
      String variant =
          everywhere && onlyCheck
              ? ""
              : Variant.word(everywhere ? check : job.variant().name()) + "/";
      String scope = variant + Objects.requireNonNullElse(first.parser(), "");
      for (Rule rule : found.getValue().rules()) {
        rules.add(
            found.getValue().allowed()
                ? asGiven(job, rule)
                : unspent(job, rule.in(scope.isEmpty() ? rule.parser() : scope)));
      }
    }
    return new Entry(
        same.get(0).getValue(),
        check,
        profiles.equals(List.of("")) ? List.of() : profiles,
        first.parser(),
        List.copyOf(rules));
  }

  /**
   * A rule with the scope that the user gave it. Renames are listed one by one, so a rule may hold
   * more.
   */
  private static Rule asGiven(Job job, Rule rule) {
    List<Rule> given = job.question().all(Rule.class);
    return given.stream()
        .filter(it -> it.in(null).equals(rule.in(null)))
        .findFirst()
        .or(
            () ->
                given.stream()
                    .filter(
                        it ->
                            it.kind() == Rule.Kind.RENAME
                                && it.renames().stream()
                                    .anyMatch(rename -> rule.things().contains(rename.text())))
                    .findFirst())
        .orElse(rule);
  }

  /** A line that changes twice needs the same rule twice, and the second must read otherwise. */
  private static Rule unspent(Job job, Rule rule) {
    Rule fresh = rule;
    while (job.spent().contains(Job.gist(fresh)) && fresh.kind() != Rule.Kind.RENAME) {
      String when = fresh.when() == null ? "true" : "(" + fresh.when().text() + ")";
      fresh = Rule.of(rule.parser(), rule.kind(), rule.things(), when);
    }
    return fresh;
  }

  public boolean isComplete() {
    return shortfalls.isEmpty();
  }

  /** How many changes no rule allows. */
  int unapproved() {
    return (int) entries.stream().filter(entry -> !entry.change().allowed()).count();
  }

  public Status status() {
    return unapproved() > 0 ? Status.DIFFERENT : isComplete() ? Status.OK : Status.UNDECIDED;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** The verdict in a sentence, for a list of things that are called {@code noun}. */
  String headline(String noun) {
    int allowed = entries.size() - unapproved();
    String count =
        entries.isEmpty()
            ? "no " + noun + (isComplete() ? "" : " found")
            : Printable.count(entries.size(), noun)
                + (allowed == 0
                    ? ""
                    : unapproved() == 0 ? ", allowed" : ", " + allowed + " of them allowed");
    if (!isComplete()) {
      return count + "; the list is INCOMPLETE";
    } else if (!jobs.get(0).isRoundTrip()) {
      return count + (entries.isEmpty() ? "" : "; nothing else differs");
    }
    boolean whole =
        parts.stream()
            .allMatch(it -> it.listing().pair().problem().claim().notCompared().isEmpty());
    return count
        + "; "
        + (entries.isEmpty() ? "every frame that is accepted" : "all else")
        + " comes back as it was"
        + (whole ? "" : ", but for what is not compared");
  }

  /** What was compared, and what was left out. The rules are in the list itself. */
  List<String> scope() {
    Set<String> lines = new LinkedHashSet<>();
    for (Part part : parts) {
      Question asked = part.job().question();
      boolean deparsers =
          parts.stream().anyMatch(it -> it.listing().pair().pair().part() == DEPARSERS);
      List<String> own =
          ScopeLines.of(
              new Question(asked.level(), asked.clauses(), asked.semantics(), deparsers),
              part.listing().pair().problem().claim());
      lines.add(
          part.job().isRoundTrip()
              ? "compared: each accepted frame and what is emitted for it; not compared: rejected packets, other controls"
              : own.get(0));
      lines.addAll(own.subList(1, own.size()));
    }
    lines.removeIf(
        line ->
            line.startsWith("  --" + ClaimOption.ALLOW + " ")
                || line.startsWith("  --" + ClaimOption.FLEXIBLE_BY_NAME + " "));
    return List.copyOf(lines);
  }

  /** The certificates of a complete list, with their sources. */
  public Map<String, byte[]> evidence() {
    Bundle bundle = new Bundle();
    for (Job job : jobs) {
      List<Result> results =
          parts.stream().filter(it -> it.job().equals(job)).map(Part::result).toList();
      Decision decision =
          new Decision(results.get(0).translated().pairing(), results, List.of(), List.of());
      String name = job.variant().name();
      bundle.add(
          name.isEmpty() && !decision.pairing().isWhole() ? "changes" : name,
          decision,
          decision.verdict());
    }
    return bundle.files();
  }

  public byte[] capture() {
    return Pcap.write(
        entries.stream().map(entry -> entry.change().packet()).filter(Objects::nonNull).toList());
  }
}
