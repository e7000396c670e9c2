package octopus.gen.app.recheck;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Finding;
import octopus.gen.app.compare.Result;
import octopus.gen.app.session.Checker;
import octopus.gen.app.session.CheckerAnswer;
import octopus.gen.app.session.Status;
import octopus.gen.app.session.Steps;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.ParserPair;
import octopus.gen.trusted.compare.Part;
import octopus.gen.trusted.compare.Statement;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.progress.Inconclusive;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Finds whether archived verdicts stand. Each rests on a certificate that the checker confirms now:
 * the archived one if the sources still translate to what it states, and otherwise a new one.
 */
public final class Recheck {
  /**
   * A verdict on the sources stands without the proof that a new one has replaced, and an early
   * release wrote some that take the checker very long. So their audit gets no more than this.
   */
  private static final Duration REPLACED_AUDIT = Duration.ofSeconds(30);

  /** A certificate that waits for the checker; {@code archived} if it is its check's own. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pending(
      ArchivedCheck check, Standing standing, byte[] certificate, boolean archived) {
    /** Whether the verdict rests on it. */
    boolean isNeeded() {
      return !archived || standing.same();
    }
  }

  /** One way to read a check's sources, with its pair translated. */
  private record Reading(Pairing whole, TranslatedPair pair) {}

  private final Steps steps;
  private final Checker checker;
  private final @Nullable Duration timeout;
  private final List<ArchivedCheck> checks;
  private final Map<String, Standing> standings = new LinkedHashMap<>();
  private final List<Pending> pending = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** The timeout is for each check, and again for confirming it. */
  public Recheck(
      Steps steps, Checker checker, List<ArchivedCheck> checks, @Nullable Duration timeout) {
    this.steps = steps;
    this.checker = checker;
    this.checks = checks;
    this.timeout = timeout;
  }

  /**
   * The standing of each check, in order.
   *
   * @throws Refusal if the checker cannot read an archived certificate
   */
  public List<Standing> run() {
    for (ArchivedCheck check : checks) {
      standings.put(check.name, examine(check));
    }
    while (!pending.isEmpty()) {
      confirmPending(timeout == null ? null : timeout.multipliedBy(pending.size()));
    }
    for (ArchivedCheck check : checks) {
      Standing standing = Objects.requireNonNull(standings.get(check.name));
      if (standing.status() == Status.OK && !standing.same()) {
        pending.add(new Pending(check, standing, check.bytes, true));
      }
    }
    while (!pending.isEmpty()) {
      confirmPending(REPLACED_AUDIT);
    }
    return List.copyOf(standings.values());
  }

  /** The translation's and the checker's, each once. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private Standing examine(ArchivedCheck check) {
    Standing open =
        new Standing(
            check.name, Status.UNDECIDED, check.verdict(), false, null, "", List.of(), null);
    try {
      List<Pending> found = steps.step(check.name, timeout, it -> judge(check, it));
      pending.addAll(found);
      return found.get(0).standing();
    } catch (Refusal e) {
      String where = e.position() + ": " + e.getMessage();
      return open.without(Status.DIFFERENT, "the sources are now refused: " + where);
    } catch (Lapsed e) {
      return open.without(Status.DIFFERENT, String.valueOf(e.getMessage()));
    } catch (Inconclusive e) {
      return open.without(Status.DIFFERENT, "it can no longer be shown: " + e.getMessage());
    } catch (Stopped e) {
      return open.without(Status.UNDECIDED, String.valueOf(e.getMessage()));
    }
  }

  /**
   * The archived certificate shows which files its includes meant. If it fits no reading, the
   * verdict counts only if every reading has the same.
   */
  private List<Pending> judge(ArchivedCheck check, Progress progress) {
    Map<Statement, Reading> readings = readings(check, progress);
    for (Map.Entry<Statement, Reading> reading : readings.entrySet()) {
      if (reading.getKey().isThatOf(check.bytes)) {
        return List.of(asArchived(check, reading.getValue()));
      }
    }
    List<Pending> found =
        readings.values().stream().map(it -> afresh(check, it, progress)).toList();
    if (found.stream().map(it -> it.standing().status()).distinct().count() > 1) {
      throw new Stopped(
          "the sources now translate otherwise, and the verdict depends on which of several files"
              + " of one name an #include meant; compare them with the build's own -I");
    }
    return found;
  }

  /** The readings that differ in what they state, the likeliest first; or the first refusal. */
  private static Map<Statement, Reading> readings(ArchivedCheck check, Progress progress) {
    progress.enter("read");
    List<Loaded> lefts = check.readings(Side.LEFT);
    List<Loaded> rights = check.readings(Side.RIGHT);
    Map<Statement, Reading> readings = new LinkedHashMap<>();
    List<Refusal> refusals = new ArrayList<>();
    for (Loaded left : lefts) {
      for (Loaded right : rights) {
        progress.poll();
        try {
          Pairing whole = Pairing.of(left, right, check.options.question());
          TranslatedPair pair =
              Comparison.translate(
                      whole.only(pair(check, whole.about(check.options.part()))), progress)
                  .get(0);
          readings.putIfAbsent(pair.statement(), new Reading(whole, pair));
        } catch (Refusal e) {
          refusals.add(e);
        }
      }
    }
    if (readings.isEmpty()) {
      throw refusals.get(0);
    }
    return readings;
  }

  private Pending asArchived(ArchivedCheck check, Reading reading) {
    List<String> details = noted(check, reading.pair());
    requireEveryPlace(check, reading.whole());
    Verdict archived = check.verdict();
    String message = "the sources give the archived automata and claim";
    Standing same =
        new Standing(check.name, Status.OK, archived, true, archived, message, details, null);
    return new Pending(check, same, check.bytes, true);
  }

  /** Takes note of a translation's warnings, and gives a line for each omission that is new. */
  private List<String> noted(ArchivedCheck check, TranslatedPair pair) {
    warnings.addAll(Comparison.warnings(List.of(pair)));
    List<String> details = new ArrayList<>();
    for (Claim.Omission omission : pair.problem().claim().notCompared()) {
      if (!check.certificate.claim().notCompared().contains(omission)) {
        details.add("also not compared: " + omission.path() + " (" + omission.reason() + ")");
      }
    }
    return details;
  }

  private Pending afresh(ArchivedCheck check, Reading reading, Progress progress) {
    List<String> details = noted(check, reading.pair());
    Verdict archived = check.verdict();
    int explained = archived == Verdict.DIFFERENT ? 0 : 1;
    Result result =
        new Comparison(explained, null).decide(List.of(reading.pair()), progress).results().get(0);
    Verdict now = result.verdict();
    if (now == archived) {
      requireEveryPlace(check, reading.whole());
    }
    if (result.pair().isOneSided()) {
      details.add(Finding.absence(result));
    }
    String message = "the sources now translate otherwise; decided afresh, the verdict is " + now;
    Status status = now == archived ? Status.OK : Status.DIFFERENT;
    Standing afresh =
        new Standing(
            check.name, status, archived, false, now, message, details, result.differences());
    return new Pending(check, afresh, result.certificate(), false);
  }

  /** The pair in the recorded place; of two that have it by name, the one that was recorded. */
  private static ParserPair pair(ArchivedCheck check, Pairing whole) {
    List<String> places = check.options.places();
    ParserPair found = places.isEmpty() && whole.pairs().size() == 1 ? whole.pairs().get(0) : null;
    String left = check.certificate.left().parser();
    for (ParserPair pair : whole.pairs()) {
      if (!places.isEmpty()
          && pair.places().containsAll(places)
          && (found == null || left.equals(Objects.toString(pair.left(), "")))) {
        found = pair;
      }
    }
    if (found == null) {
      throw new Lapsed(
          "the sources have no one pair of "
              + (check.options.part() == Part.PARSERS ? "parsers" : "deparsers")
              + " in "
              + (places.isEmpty() ? "main" : String.join(", ", places)));
    }
    return found;
  }

  /**
   * A folder's weakest verdict is read as that of the whole programs. So unless they differ anyway,
   * it must have a check for every place, of the very same sources and at the same level.
   */
  private void requireEveryPlace(ArchivedCheck check, Pairing whole) {
    Set<String> missing = new LinkedHashSet<>();
    // A list of changes has a check for a deparser only where it needs one.
    if (check.options.part() == Part.PARSERS || check.options.question().deparsers()) {
      whole.pairs().forEach(pair -> missing.addAll(parts(pair.part(), pair.places())));
    }
    for (ArchivedCheck other : checks) {
      if (other.belongsWith(check)
          && (check.options.places().isEmpty() || !other.options.places().isEmpty())) {
        if (other.verdict() == Verdict.DIFFERENT) {
          return;
        }
        parts(other.options.part(), other.options.places()).forEach(missing::remove);
      }
    }
    if (check.inFolder && !missing.isEmpty()) {
      throw new Lapsed(
          "the folder has no check with these sources and options for "
              + String.join(", ", missing));
    }
  }

  private static List<String> parts(Part part, List<String> places) {
    return places.isEmpty()
        ? List.of("the " + part)
        : places.stream().map(it -> "the " + part + " in " + it).toList();
  }

  /** The checker ends at a certificate that it cannot decide, so those after it stay pending. */
  private void confirmPending(@Nullable Duration limit) {
    List<CheckerAnswer> answers;
    try {
      answers = steps.step("the checker", limit, this::answers);
    } catch (Stopped e) {
      pending.forEach(it -> settle(it, Status.UNDECIDED, String.valueOf(e.getMessage())));
      pending.clear();
      return;
    }
    for (CheckerAnswer answer : answers) {
      Pending next = pending.remove(0);
      warnings.addAll(answer.warnings());
      if (next.archived() && answer.status().equals("error")) {
        throw new Refusal(
            Position.of(next.check().file), "octopus-check cannot read it: " + answer.message());
      } else if (next.archived() && answer.status().equals("invalid")) {
        settle(next, Status.DIFFERENT, "its certificate is not valid: " + answer.message());
      } else if (!answer.valid()) {
        settle(next, Status.UNDECIDED, "octopus-check did not confirm it: " + answer.message());
        return;
      }
    }
  }

  private List<CheckerAnswer> answers(Progress progress) {
    progress.enter("check");
    for (Pending next : pending) {
      Verdict verdict = Objects.requireNonNull(next.standing().now());
      checker.submit(next.certificate(), verdict);
    }
    return checker.answers(progress);
  }

  private void settle(Pending unconfirmed, Status status, String reason) {
    String name = unconfirmed.check().name;
    if (status == Status.UNDECIDED && !unconfirmed.isNeeded()) {
      warnings.add(
          name + ": the archived certificate, which a new one replaces, is not audited: " + reason);
    } else {
      standings.put(name, unconfirmed.standing().without(status, reason));
    }
  }

  /** A verdict on whole programs no longer fits their {@code main}. */
  private static final class Lapsed extends RuntimeException {
    Lapsed(String reason) {
      super(reason);
    }
  }
}
