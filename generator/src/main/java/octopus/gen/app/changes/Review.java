package octopus.gen.app.changes;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import octopus.gen.app.compare.Comparison;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Result;
import octopus.gen.app.output.Outputs;
import octopus.gen.app.session.Checker;
import octopus.gen.app.session.Steps;
import octopus.gen.app.session.Worker;
import octopus.gen.present.changes.Listing;
import octopus.gen.present.changes.ParserChanges;
import octopus.gen.present.changes.UncompiledEdits;
import octopus.gen.present.deparser.DeparserChanges;
import octopus.gen.present.deparser.RoundTripFindings;
import octopus.gen.present.explain.EmptyClaims;
import octopus.gen.present.explain.UnusedDefines;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.Part;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.Clause;
import octopus.gen.trusted.translate.claim.Formula;
import octopus.gen.trusted.translate.claim.Rule;
import org.jspecify.annotations.Nullable;

/** Lists the changes of each job, and has the checker confirm that there are no others. */
public final class Review {
  private final Steps steps;
  private final Outputs outputs;
  private final @Nullable Checker checker;
  private final List<ChangeList.Part> parts = new ArrayList<>();
  private final List<String> shortfalls = new ArrayList<>();
  private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
  private final Map<String, List<Read>> readByCheck = new LinkedHashMap<>();

  /** The two programs of a job. */
  private record Read(
      Loaded left, Loaded right, UncompiledEdits.Compiled before, UncompiledEdits.Compiled after) {}

  /** Finds the changes of one pair. */
  private interface Lister {
    Listing list(TranslatedPair pair, Solver solver, Progress progress);
  }

  /** With a null checker, no list is confirmed. */
  public Review(Steps steps, Outputs outputs, @Nullable Checker checker) {
    this.steps = steps;
    this.outputs = outputs;
    this.checker = checker;
  }

  /**
   * The list for all the jobs. A time limit leaves it incomplete, with what was found by then.
   *
   * @throws Refusal if a program or a rule is wrong or not understood
   */
  public ChangeList run(List<Job> jobs, @Nullable Duration usualTimeout) {
    Set<Rule> unsuited = new LinkedHashSet<>();
    jobs.forEach(
        job -> job.question().all(Rule.class).forEach(rule -> unsuited.add(rule.in(null))));
    for (Job job : jobs) {
      Duration timeout = job.request().timeout() == null ? usualTimeout : job.request().timeout();
      String name = job.variant().name().isEmpty() ? "the list" : job.variant().name();
      try {
        List<ChangeList.Part> own =
            steps.step(
                name,
                timeout,
                progress ->
                    job.isRoundTrip()
                        ? roundTrips(job, progress)
                        : list(job, jobs.size() > 1, progress));
        own.forEach(
            part ->
                part.listing()
                    .pair()
                    .question()
                    .all(Rule.class)
                    .forEach(rule -> unsuited.remove(rule.in(null))));
        parts.addAll(own);
      } catch (Stopped e) {
        shortfalls.add(prefix(job) + e.getMessage());
        unsuited.clear();
      }
    }
    // A rule for a deparser that could not be read has met nothing to suit.
    unsuited.removeIf(
        rule ->
            !shortfalls.isEmpty()
                && (rule.kind() == Rule.Kind.DEPARSER || rule.kind() == Rule.Kind.ROUNDTRIP));
    if (!unsuited.isEmpty()) {
      throw new Refusal(
          unsuited.iterator().next().position(),
          "nothing that is compared has all the names that this rule uses");
    }
    readByCheck.values().forEach(this::examineConditionals);
    boolean confirmed = checker != null && confirm(checker, usualTimeout);
    return new ChangeList(jobs, parts, shortfalls, List.copyOf(warnings), confirmed);
  }

  private List<ChangeList.Part> list(Job job, boolean hasOthers, Progress progress) {
    progress.enter("read");
    Read read = read(job.request(), progress);
    outputs.protect(read.left().locations());
    outputs.protect(read.right().locations());
    readByCheck.computeIfAbsent(job.variant().check(), it -> new ArrayList<>()).add(read);
    Pairing pairing = Pairing.of(read.left(), read.right(), job.variant().narrowed(job.question()));
    Predicate<Clause> optional = clause -> hasOthers && !(clause instanceof Formula);
    List<TranslatedPair> pairs = Comparison.translate(pairing, optional, progress);
    DeparserPairs deparsers = new DeparserPairs(pairing, optional, progress);
    List<ChangeList.Part> listed = new ArrayList<>(list(job, pairs, ParserChanges::list, progress));
    try {
      Lister lister =
          (pair, solver, own) ->
              pair.pair().part() == Part.DEPARSERS
                  ? DeparserChanges.list(pair, solver, own)
                  : RoundTripFindings.added(() -> deparsers.before(pair, own), pair, solver, own);
      listed.addAll(
          list(
              job,
              deparsers.after(listed.stream().map(ChangeList.Part::listing).toList()),
              lister,
              progress));
    } catch (Stopped e) {
      deparsers.shortfalls.add("the deparsers: " + e.getMessage());
    }
    deparsers.shortfalls.forEach(reason -> shortfalls.add(prefix(job) + reason));
    warnings.addAll(deparsers.warnings);
    return listed;
  }

  private List<ChangeList.Part> roundTrips(Job job, Progress progress) {
    progress.enter("read");
    Loaded program = Loaded.of(job.request().folder(), job.request().right());
    outputs.protect(program.locations());
    List<TranslatedPair> pairs =
        Comparison.translate(Pairing.roundTrips(program, job.question()), progress);
    return list(job, pairs, RoundTripFindings::list, progress);
  }

  private List<ChangeList.Part> list(
      Job job, List<TranslatedPair> pairs, Lister lister, Progress progress) {
    warnings.addAll(Comparison.warnings(pairs));
    progress.enter("search");
    Map<TranslatedPair, ChangeList.Part> listed = new ConcurrentHashMap<>();
    Worker.each(pairs, pair -> listed.put(pair, list(job, pair, lister, progress)), progress);
    return pairs.stream().map(listed::get).toList();
  }

  private static Read read(Request request, Progress progress) {
    List<UncompiledEdits.Compiled> before = new ArrayList<>();
    List<UncompiledEdits.Compiled> after = new ArrayList<>();
    Worker<Loaded> right = Worker.start(progress, () -> load(request, request.right(), after));
    Loaded left = load(request, request.left(), before);
    return new Read(left, right.await(null), before.get(0), after.get(0));
  }

  private static Loaded load(
      Request request, Subject subject, List<UncompiledEdits.Compiled> compiled) {
    return Loaded.of(
        request.folder(),
        subject,
        it -> compiled.add(new UncompiledEdits.Compiled(it, it.skipped())));
  }

  private ChangeList.Part list(Job job, TranslatedPair pair, Lister lister, Progress whole) {
    Progress progress = whole.fork(pair.pair().toString());
    try (Solver solver = new Solver(pair.problem().terms(), progress)) {
      progress.enter("search");
      Listing listing = lister.list(pair, solver, progress);
      if (listing.shortfall() != null) {
        return new ChangeList.Part(job, listing, null, listing.shortfall());
      }
      try {
        Result result = proved(listing, progress);
        if (!pair.question().clauses().isEmpty()) {
          warnings.addAll(EmptyClaims.warnings(pair, solver, progress));
        }
        if (checker != null) {
          checker.submit(result.certificate(), result.verdict());
        }
        return new ChangeList.Part(job, listing, result, null);
      } catch (Stopped e) {
        return new ChangeList.Part(job, listing, null, e.getMessage());
      }
    } finally {
      whole.join(pair.pair().toString());
    }
  }

  private static Result proved(Listing listing, Progress progress) {
    if (listing.proof() != null) {
      return new Result(listing.pair(), listing.proof());
    }
    Result result = Comparison.PLAIN.decide(List.of(listing.pair()), progress).results().get(0);
    if (result.evidence() instanceof Evidence.Counterexample example) {
      throw new Stopped("no rule was found for the packet " + example.packet().hex());
    }
    return result;
  }

  /** For one check under all its profiles. */
  private void examineConditionals(List<Read> profiles) {
    for (Read read : profiles) {
      UnusedDefines.of(List.of(read.before().reading(), read.after().reading()))
          .forEach(it -> warnings.add(it.toString()));
    }
    List<String> places =
        UncompiledEdits.of(
            profiles.stream().map(Read::before).toList(),
            profiles.stream().map(Read::after).toList());
    if (!places.isEmpty()) {
      shortfalls.add(
          "no profile compiles the changed lines "
              + String.join(", ", places)
              + "; turn them on with -D, or with a profile in a manifest");
    }
  }

  private boolean confirm(Checker confirming, @Nullable Duration timeout) {
    try {
      warnings.addAll(
          steps.step(
              "the checker",
              timeout,
              progress -> {
                progress.enter("check");
                return confirming.confirm(progress);
              }));
      return true;
    } catch (Stopped e) {
      shortfalls.add(String.valueOf(e.getMessage()));
      return false;
    }
  }

  static String prefix(Job job) {
    return job.variant().name().isEmpty() ? "" : job.variant().name() + ": ";
  }
}
