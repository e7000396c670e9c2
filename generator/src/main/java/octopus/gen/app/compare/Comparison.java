package octopus.gen.app.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import octopus.gen.app.session.Checker;
import octopus.gen.app.session.Worker;
import octopus.gen.present.explain.UnusedDefines;
import octopus.gen.search.loops.LoopAnalysis;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.LoweredPair;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.ParserPair;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.claim.Clause;
import octopus.gen.trusted.translate.claim.Question;
import org.jspecify.annotations.Nullable;

/**
 * Decides each pair of parsers, on as many threads as there are processors. Its work belongs on a
 * {@link Worker}, and throws a refusal if the input is wrong or not understood.
 *
 * @param differences how many to explain for each pair; 0 for none
 * @param checker which must confirm every certificate, if any
 */
public record Comparison(int differences, @Nullable Checker checker) {
  /** The verdicts and their evidence, and no more. */
  public static final Comparison PLAIN = new Comparison(0, null);

  /**
   * Reads both programs at the same time, or once if they are the same, and pairs their parsers.
   */
  public static Pairing read(Request request, Progress progress) {
    progress.enter("read");
    Path folder = request.folder();
    Question question = Question.of(request.options(), folder);
    if (request.left().equals(request.right())) {
      Loaded both = Loaded.of(folder, request.left());
      return Pairing.of(both, both, question);
    }
    Worker<Loaded> right = Worker.start(progress, () -> Loaded.of(folder, request.right()));
    Loaded left = Loaded.of(folder, request.left());
    return Pairing.of(left, right.await(null), question);
  }

  /**
   * Translates every pair, or throws a refusal. This is the one way from programs to claims.
   *
   * @param optional picks the clauses that may apply to no pair
   */
  public static List<TranslatedPair> translate(
      Pairing pairing, Predicate<Clause> optional, Progress progress) {
    progress.enter("lower");
    Map<ParserPair, LoweredPair> lowered = new ConcurrentHashMap<>();
    each(pairing.pairs(), pair -> lowered.put(pair, lower(pairing, pair)), progress);
    return TranslatedPair.of(
        pairing.pairs().stream().map(lowered::get).toList(),
        optional,
        LoopAnalysis.adviser(progress),
        progress);
  }

  public static List<TranslatedPair> translate(Pairing pairing, Progress progress) {
    return translate(pairing, clause -> false, progress);
  }

  private static LoweredPair lower(Pairing pairing, ParserPair pair) {
    try {
      return new LoweredPair(pairing, pair);
    } catch (Refusal e) {
      throw pairing.pairs().size() > 1
          ? e.noting("in " + pair + "; --parser compares one parser alone")
          : e;
    }
  }

  /** What the translation has to say of some pairs, each thing once. */
  public static List<String> warnings(List<TranslatedPair> pairs) {
    return pairs.stream()
        .flatMap(
            pair -> Stream.concat(unusedDefines(pair.pairing()).stream(), pair.warnings().stream()))
        .map(Warning::toString)
        .distinct()
        .toList();
  }

  private static List<Warning> unusedDefines(Pairing pairing) {
    return UnusedDefines.of(List.of(pairing.left().reading(), pairing.right().reading()));
  }

  /** Translates all pairs first, so that no refusal waits for a long search, and decides them. */
  public Decision decide(Pairing pairing, Progress progress) {
    return decide(translate(pairing, progress), progress);
  }

  /**
   * Decides the pairs of one pairing. This is the one way from claims to verdicts.
   *
   * @throws Stopped if a pair is undecided and no other differs, or the checker does not confirm
   */
  public Decision decide(List<TranslatedPair> pairs, Progress progress) {
    Pairing pairing = pairs.get(0).pairing();
    List<PairJob> jobs = pairs.stream().map(pair -> new PairJob(pair, progress)).toList();
    try {
      progress.enter("search");
      each(jobs, job -> job.search(checker), progress);
      Decision decision = concluded(pairing, jobs, progress);
      if (differences > 0 && decision.verdict() == Verdict.DIFFERENT) {
        return explained(decision, jobs, progress);
      }
      return decision;
    } finally {
      for (PairJob job : jobs) {
        job.close();
      }
    }
  }

  private Decision explained(Decision decision, List<PairJob> jobs, Progress progress) {
    progress.enter("explain");
    // First, so that their bytes cannot depend on the terms that an explanation adds.
    decision.results().forEach(Result::certificate);
    return Worker.dispensable(
        progress,
        () -> {
          each(jobs, job -> job.explain(differences), progress);
          return decision;
        },
        reason -> {
          jobs.forEach(job -> job.leaveUnexplained(reason));
          return decision;
        });
  }

  private Decision concluded(Pairing pairing, List<PairJob> jobs, Progress progress) {
    List<Result> results = new ArrayList<>();
    List<Decision.Open> open = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    Stopped first = null;
    boolean differ = false;
    for (PairJob job : jobs) {
      warnings.addAll(job.warnings());
      Stopped stop = job.stop();
      if (stop == null) {
        results.add(job.result());
        differ |= job.result().verdict() == Verdict.DIFFERENT;
      } else {
        open.add(new Decision.Open(job.pair(), String.valueOf(stop.getMessage())));
        first = first == null ? stop : first;
      }
    }
    if (first != null && !differ) {
      throw jobs.size() > 1 ? undecided(results, open) : first;
    }
    if (pairing.pairs().stream().allMatch(ParserPair::isOneSided)) {
      warnings.add(
          "the programs have no parsers in the same place; pair two with --left-parser and"
              + " --right-parser, or the ingress parsers with --from-wire");
    }
    if (differ && areOnTwoChips(pairing)) {
      warnings.add(
          "Tofino and Tofino 2 put different bytes before a frame; --from-wire gives their ingress"
              + " parsers the same frame");
    }
    if (checker != null) {
      progress.enter("check");
      warnings.addAll(checker.confirm(progress));
    }
    return new Decision(pairing, results, open, List.copyOf(warnings));
  }

  private static boolean areOnTwoChips(Pairing pairing) {
    Semantics left = pairing.semantics(Side.LEFT);
    Semantics right = pairing.semantics(Side.RIGHT);
    return !left.fromWire()
        && left.behaviours().prefixesFrames()
        && right.behaviours().prefixesFrames()
        && left.target() != right.target();
  }

  private static Stopped undecided(List<Result> results, List<Decision.Open> open) {
    List<String> parts = new ArrayList<>();
    open.forEach(it -> parts.add(it.pair() + ": " + it.reason()));
    results.forEach(it -> parts.add(it.pair() + " is " + it.verdict()));
    return new Stopped(String.join("; ", parts));
  }

  private static <T> void each(List<T> jobs, Consumer<T> work, Progress progress) {
    if (jobs.size() == 1) {
      work.accept(jobs.get(0));
    } else {
      Worker.each(jobs, work, progress);
    }
  }
}
