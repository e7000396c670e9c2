package octopus.gen.app.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import octopus.gen.app.session.Checker;
import octopus.gen.app.session.Worker;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.ParserPair;
import octopus.gen.trusted.compare.Share;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.translate.claim.ClaimOptions;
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
   * Decides a request plainly, on a worker of its own.
   *
   * @param progress a new one for each request, since a timeout cancels it
   */
  public static Decision decide(Request request, Progress progress) {
    return Worker.start(progress, () -> PLAIN.decide(read(request, progress), progress))
        .await(request.timeout());
  }

  /**
   * Reads both programs at the same time, or once if they are the same, and pairs their parsers.
   */
  public static Pairing read(Request request, Progress progress) {
    progress.enter("read");
    Path folder = request.folder();
    ClaimOptions options = request.question().read(folder);
    if (request.left().equals(request.right())) {
      Loaded both = Loaded.of(folder, request.left());
      return Pairing.of(both, both, options);
    }
    Worker<Loaded> right = Worker.start(progress, () -> Loaded.of(folder, request.right()));
    Loaded left = Loaded.of(folder, request.left());
    return Pairing.of(left, right.await(null), options);
  }

  /**
   * Decides every pair. All are translated first, so that no refusal waits for a long search.
   *
   * @throws Stopped if a pair is undecided and no other differs, or the checker does not confirm
   */
  public Decision decide(Pairing pairing, Progress progress) {
    return decide(pairing, null, progress);
  }

  /**
   * The same, but with no search if the automata and claims are those that an earlier decision
   * proved. The new decision then has that one's results, whose certificates name its sources.
   */
  public Decision decide(Pairing pairing, @Nullable Decision earlier, Progress progress) {
    progress.enter("lower");
    List<Share> shares = Share.of(pairing);
    List<PairJob> jobs = new ArrayList<>();
    try {
      for (int i = 0; i < shares.size(); i++) {
        jobs.add(new PairJob(pairing, pairing.pairs().get(i), shares.get(i), progress));
      }
      each(jobs, PairJob::translate, progress);
      if (earlier != null && areProvedBy(jobs, earlier)) {
        List<String> warnings = jobs.stream().flatMap(job -> job.warnings().stream()).toList();
        return new Decision(pairing, earlier.results(), List.of(), warnings);
      }
      progress.enter("search");
      each(jobs, job -> job.search(checker), progress);
      Decision decision = concluded(pairing, jobs, progress);
      if (differences > 0 && decision.verdict() == Verdict.DIFFERENT) {
        progress.enter("explain");
        each(jobs, job -> job.explain(differences), progress);
      }
      return decision;
    } finally {
      for (PairJob job : jobs) {
        job.close();
      }
    }
  }

  private static boolean areProvedBy(List<PairJob> jobs, Decision earlier) {
    boolean same =
        earlier.verdict() != Verdict.DIFFERENT && jobs.size() == earlier.results().size();
    for (int i = 0; same && i < jobs.size(); i++) {
      same = jobs.get(i).restates(earlier.results().get(i));
    }
    return same;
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
    if (differ && areOnTwoChips(pairing.options())) {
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

  private static boolean areOnTwoChips(ClaimOptions options) {
    Semantics left = options.left();
    Semantics right = options.right();
    return !left.fromWire()
        && left.isTofino()
        && right.isTofino()
        && left.target() != right.target();
  }

  private static Stopped undecided(List<Result> results, List<Decision.Open> open) {
    List<String> parts = new ArrayList<>();
    open.forEach(it -> parts.add(it.pair() + ": " + it.reason()));
    results.forEach(it -> parts.add(it.pair() + " is " + it.verdict()));
    return new Stopped(String.join("; ", parts));
  }

  private static void each(List<PairJob> jobs, Consumer<PairJob> work, Progress progress) {
    if (jobs.size() == 1) {
      work.accept(jobs.get(0));
    } else {
      Worker.each(jobs, work, progress);
    }
  }
}
