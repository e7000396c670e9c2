package octopus.gen.app.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import octopus.gen.app.session.Checker;
import octopus.gen.present.changes.Listing;
import octopus.gen.present.deparser.DeparserChanges;
import octopus.gen.present.deparser.RoundTripFindings;
import octopus.gen.present.explain.DifferenceLister;
import octopus.gen.present.explain.Differences;
import octopus.gen.present.explain.EmptyClaims;
import octopus.gen.present.wire.Sendable;
import octopus.gen.search.Search;
import octopus.gen.search.proof.LockStep;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.ParserPair;
import octopus.gen.trusted.compare.Part;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import org.jspecify.annotations.Nullable;

/** The search on one pair of parsers, step by step. It shares nothing with that on another. */
final class PairJob implements AutoCloseable {
  private final TranslatedPair translated;
  private final Progress whole;
  private final Progress progress;
  private final Solver solver;
  private @Nullable Search search;
  private @Nullable Result result;
  private @Nullable Stopped stop;

  PairJob(TranslatedPair translated, Progress whole) {
    this.translated = translated;
    this.whole = whole;
    this.progress = hasOthers() ? whole.fork(pair().toString()) : whole;
    this.solver = new Solver(translated.problem().terms(), progress);
  }

  ParserPair pair() {
    return translated.pair();
  }

  /** Why it is undecided; null if it has a result. */
  @Nullable Stopped stop() {
    return stop;
  }

  Result result() {
    return Objects.requireNonNull(result);
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(Comparison.warnings(List.of(translated)));
    if (result != null && result.verdict() == Verdict.CONDITIONAL) {
      warnings.addAll(EmptyClaims.warnings(translated, solver, progress));
    }
    return warnings;
  }

  void search(@Nullable Checker checker) {
    try {
      progress.enter("search");
      result = new Result(translated, evidence(translated.problem()));
      if (checker != null) {
        progress.enter("certificate");
        checker.submit(result.certificate(), result.verdict());
      }
    } catch (Stopped e) {
      stop = e;
    }
    if (hasOthers()) {
      progress.enter(stop == null ? "decided" : "undecided");
    }
  }

  void explain(int limit) {
    if (pair().part() != Part.PARSERS) {
      list(limit);
    } else {
      explain((lister, example) -> lister.list(example, limit));
    }
  }

  void leaveUnexplained(String reason) {
    explain((lister, example) -> lister.cutShort(example, reason));
  }

  private void explain(BiFunction<DifferenceLister, Evidence.Counterexample, Differences> way) {
    if (result != null
        && search != null
        && result.evidence() instanceof Evidence.Counterexample example) {
      progress.enter("explain");
      result.explained(
          way.apply(new DifferenceLister(translated, search, solver, progress), example));
    }
  }

  /** What a deparser does otherwise is told as a list of changes is. */
  private void list(int limit) {
    if (result != null && result.verdict() == Verdict.DIFFERENT) {
      progress.enter("explain");
      result.certificate();
      Listing listing =
          pair().part() == Part.DEPARSERS
              ? DeparserChanges.list(translated, solver, progress)
              : RoundTripFindings.list(translated, solver, progress);
      result.listed(listing.changes().stream().filter(it -> !it.allowed()).limit(limit).toList());
    }
  }

  @Override
  public void close() {
    solver.close();
    whole.join(pair().toString());
  }

  private Evidence evidence(Problem problem) {
    if (pair().isOneSided() && !problem.claim().isConditional()) {
      // Any packet breaks the claim of a pair that lacks a side, so the empty one does.
      Packet empty = Packet.of(new byte[0]);
      Run left = Run.of(problem.terms(), problem.left(), empty, Map.of(), List.of());
      Run right = Run.of(problem.terms(), problem.right(), empty, Map.of(), List.of());
      return new Evidence.Counterexample(empty, Map.of(), left, right, List.of());
    }
    Optional<Evidence> inStep = LockStep.prove(problem, progress);
    if (inStep.isPresent()) {
      return inStep.get();
    }
    search = new Search(problem, solver, progress);
    Optional<Evidence> sampled = DeparserChanges.sample(translated, search);
    if (sampled.isPresent()) {
      return sampled.get();
    }
    Evidence evidence = search.decide();
    if (evidence instanceof Evidence.Counterexample example) {
      return Sendable.of(problem, example, search::isIndependent);
    }
    // Only an explanation goes on from it.
    search = null;
    return evidence;
  }

  private boolean hasOthers() {
    return translated.pairing().pairs().size() > 1;
  }
}
