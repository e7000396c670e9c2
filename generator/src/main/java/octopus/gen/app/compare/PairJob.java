package octopus.gen.app.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import octopus.gen.app.session.Checker;
import octopus.gen.present.explain.Differences;
import octopus.gen.present.explain.Inquiry;
import octopus.gen.present.explain.Restatement;
import octopus.gen.present.explain.Suggestion;
import octopus.gen.present.wire.Sendable;
import octopus.gen.search.Search;
import octopus.gen.search.proof.LockStep;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.ParserPair;
import octopus.gen.trusted.compare.Posed;
import octopus.gen.trusted.compare.Share;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Warning;
import org.jspecify.annotations.Nullable;

/** The work on one pair of parsers, step by step. It shares nothing with that on another. */
final class PairJob implements AutoCloseable {
  private final Pairing pairing;
  private final ParserPair pair;
  private final Share share;
  private final Progress whole;
  private final Progress progress;
  private final Terms terms = new Terms();
  private final Solver solver;
  private @Nullable Posed posed;
  private @Nullable Search search;
  private @Nullable Result result;
  private @Nullable Stopped stop;

  PairJob(Pairing pairing, ParserPair pair, Share share, Progress whole) {
    this.pairing = pairing;
    this.pair = pair;
    this.share = share;
    this.whole = whole;
    this.progress = hasOthers() ? whole.fork(pair.toString()) : whole;
    this.solver = new Solver(terms, progress);
  }

  ParserPair pair() {
    return pair;
  }

  /** Why it is undecided; null if it has a result. */
  @Nullable Stopped stop() {
    return stop;
  }

  Result result() {
    return requireNonNull(result);
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Warning warning : posed == null ? List.<Warning>of() : posed.warnings()) {
      warnings.add(warning.toString());
    }
    return warnings;
  }

  void translate() {
    try {
      posed = new Posed(pairing, pair, share, terms, solver, progress);
    } catch (Refusal e) {
      throw hasOthers() ? e.noting("in " + pair + "; --parser compares one parser alone") : e;
    } catch (Stopped e) {
      stop = e;
    }
  }

  /** Whether it was translated to the very automata and claim of another result. */
  boolean restates(Result other) {
    return posed != null && other.states(posed.problem());
  }

  void search(@Nullable Checker checker) {
    if (posed == null) {
      return;
    }
    try {
      progress.enter("search");
      result = new Result(posed, pair.isOneSided() ? posed.absence() : evidence(posed));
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
    if (result != null
        && search != null
        && result.evidence() instanceof Evidence.Counterexample example) {
      progress.enter("explain");
      // First, so that its bytes cannot depend on the terms that an explanation adds.
      result.certificate();
      Posed it = requireNonNull(posed);
      Restatement more = options -> it.restated(Suggestion.addedTo(it.options(), options));
      Inquiry inquiry = new Inquiry(it.problem(), search, more, solver, progress);
      result.explained(Differences.of(inquiry, example, limit));
    }
  }

  @Override
  public void close() {
    solver.close();
    whole.join(pair.toString());
  }

  private Evidence evidence(Posed posed) {
    Optional<Evidence> inStep = LockStep.prove(posed.problem(), progress);
    if (inStep.isPresent()) {
      return inStep.get();
    }
    search = new Search(posed.problem(), solver, progress);
    Evidence evidence = search.decide();
    if (evidence instanceof Evidence.Counterexample example) {
      return Sendable.of(posed.problem(), example, search::isIndependent);
    }
    // Only an explanation goes on from it.
    search = null;
    return evidence;
  }

  private boolean hasOthers() {
    return pairing.pairs().size() > 1;
  }
}
