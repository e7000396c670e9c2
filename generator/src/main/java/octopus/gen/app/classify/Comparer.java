package octopus.gen.app.classify;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Decision;
import octopus.gen.app.compare.Result;
import octopus.gen.app.session.Checker;
import octopus.gen.app.session.Steps;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.ParserPair;
import octopus.gen.trusted.compare.Statement;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.translate.claim.Question;
import org.jspecify.annotations.Nullable;

/**
 * Compares many programs two at a time. Each verdict is that of a plain comparison, but there is no
 * search where a proof or a packet that was found before settles it.
 */
public final class Comparer {
  /** The outcome of a step, which may have timed out and must therefore change nothing itself. */
  private record Attempt(
      List<TranslatedPair> pairs,
      List<Statement> statements,
      @Nullable Decision decision,
      boolean searched) {}

  private final Steps steps;
  private final @Nullable Duration timeout;
  private final Question question;
  private final @Nullable Checker checker;
  private final boolean certifiesEach;

  private final Set<List<Statement>> proved = new HashSet<>();

  /** The newest first, since that was found for the program in hand. */
  private final List<KnownPacket> packets = new ArrayList<>();

  /** For each program, the packets that were found in comparing it. */
  private final Map<Loaded, List<KnownPacket>> ownPackets = new HashMap<>();

  /** For each program, that of each parser by its name. */
  private final Map<Loaded, Map<String, Fingerprint>> fingerprints = new HashMap<>();

  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> otherParsers = new LinkedHashSet<>();
  private int submitted;

  /**
   * The timeout is for each step, so that one program holds up no other.
   *
   * @param checker which must confirm every certificate, if any
   * @param certifiesEach whether every verdict needs a certificate of its own
   */
  public Comparer(
      Steps steps,
      @Nullable Duration timeout,
      Question question,
      @Nullable Checker checker,
      boolean certifiesEach) {
    this.steps = steps;
    this.timeout = timeout;
    this.question = question;
    this.checker = checker;
    this.certifiesEach = certifiesEach;
  }

  /** The translation's and the checker's, each once. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The parsers of any {@code main} that were not compared. */
  public Set<String> otherParsers() {
    return otherParsers;
  }

  boolean certifiesEach() {
    return certifiesEach;
  }

  Loaded read(String step, Subject subject) {
    return steps.step(
        step,
        timeout,
        progress -> {
          progress.enter("read");
          return Loaded.of(Path.of(""), subject);
        });
  }

  /**
   * What decides how a program is paired with others, and which outputs are then compared. Among
   * programs of one shape, equivalence is transitive.
   */
  List<Object> shape(Loaded program) {
    List<Object> shape =
        new ArrayList<>(List.of(String.valueOf(program.target()), program.isBuild()));
    for (ParserPair pair : Pairing.of(program, program, question).pairs()) {
      shape.add(List.of(pair.places(), fingerprint(program, pair.left()).written()));
    }
    return shape;
  }

  /** A known packet that tells two programs apart, found without translating them as a pair. */
  @Nullable KnownPacket tellingApart(Loaded member, Loaded newcomer) {
    Pairing pairing = Pairing.of(member, newcomer, question);
    if (pairing.left().target() != pairing.right().target()) {
      return null;
    }
    for (List<KnownPacket> some : List.of(ownPackets.getOrDefault(member, List.of()), packets)) {
      for (ParserPair pair : pairing.pairs()) {
        if (pair.isOneSided()) {
          return KnownPacket.EMPTY;
        }
        Fingerprint left = fingerprint(pairing.left(), pair.left());
        Fingerprint right = fingerprint(pairing.right(), pair.right());
        for (KnownPacket packet : some) {
          if (left.differsFrom(right, packet)) {
            return packet;
          }
        }
      }
    }
    return null;
  }

  List<KnownPacket> packets() {
    return packets;
  }

  /**
   * Compares two programs, or one with itself.
   *
   * @param likely the packets to try before any search
   * @return null if they are equivalent by a proof that was found for others
   */
  @Nullable Decision compare(String step, Loaded left, Loaded right, List<KnownPacket> likely) {
    Pairing pairing = Pairing.of(left, right, question);
    Attempt attempt = steps.step(step, timeout, progress -> attempt(pairing, likely, progress));
    pairing.others().forEach(other -> otherParsers.add(other.path()));
    warnings.addAll(Comparison.warnings(attempt.pairs));
    if (left.equals(right)) {
      fingerprints.put(left, fingerprintsOf(attempt.pairs));
    }
    Decision decision = attempt.decision;
    if (decision == null) {
      return null;
    }
    warnings.addAll(decision.warnings());
    if (decision.verdict() != Verdict.DIFFERENT && !certifiesEach) {
      proved.add(attempt.statements);
    }
    for (Result result : decision.results()) {
      if (checker != null) {
        checker.submit(result.certificate(), result.verdict());
        submitted++;
      }
      if (attempt.searched
          && !left.equals(right)
          && result.evidence() instanceof Evidence.Counterexample example) {
        KnownPacket found = KnownPacket.of(example);
        packets.add(0, found);
        for (Loaded program : List.of(left, right)) {
          ownPackets.computeIfAbsent(program, it -> new ArrayList<>()).add(0, found);
        }
      }
    }
    return decision;
  }

  /**
   * Waits for the checker, which has been at work all along.
   *
   * @throws octopus.gen.trusted.progress.Stopped unless it confirms every certificate
   */
  void confirm() {
    if (checker != null && submitted > 0) {
      Duration limit = timeout == null ? null : timeout.multipliedBy(submitted);
      warnings.addAll(
          steps.step(
              "the checker",
              limit,
              progress -> {
                progress.enter("check");
                return checker.confirm(progress);
              }));
    }
  }

  private Attempt attempt(Pairing pairing, List<KnownPacket> likely, Progress progress) {
    List<TranslatedPair> pairs = Comparison.translate(pairing, progress);
    for (TranslatedPair pair : pairs) {
      Evidence example = Replay.counterexample(pair.problem(), likely);
      if (example != null) {
        List<Result> only = List.of(new Result(pair, example));
        return new Attempt(
            pairs, List.of(), new Decision(pairing, only, List.of(), List.of()), false);
      }
    }
    List<Statement> statements = pairs.stream().map(TranslatedPair::statement).toList();
    Decision decision =
        proved.contains(statements) ? null : Comparison.PLAIN.decide(pairs, progress);
    return new Attempt(pairs, statements, decision, true);
  }

  /** A source that faces a build is read anew, so it may not have been translated yet. */
  private Fingerprint fingerprint(Loaded program, @Nullable String parser) {
    if (!fingerprints.containsKey(program)) {
      Pairing alone = Pairing.of(program, program, question);
      fingerprints.put(
          program,
          steps.step(
              program.subject().program(),
              timeout,
              it -> fingerprintsOf(Comparison.translate(alone, it))));
    }
    return requireNonNull(requireNonNull(fingerprints.get(program)).get(parser));
  }

  private static Map<String, Fingerprint> fingerprintsOf(List<TranslatedPair> pairs) {
    Map<String, Fingerprint> byName = new HashMap<>();
    pairs.forEach(pair -> byName.put(requireNonNull(pair.pair().left()), new Fingerprint(pair)));
    return byName;
  }
}
