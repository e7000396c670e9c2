package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import octopus.gen.present.source.SourceEdits;
import octopus.gen.present.wire.Sendable;
import octopus.gen.search.Search;
import octopus.gen.search.changes.ChangeSearch;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;

/**
 * Explains the differences of a pair in stages, the most useful first. A stage that is cancelled or
 * fails ends the work, and what the earlier ones found is kept.
 */
public final class DifferenceLister {
  private static final int EXTRA_BYTES = 1500;

  /** For each difference that is asked for, so many more packets are looked at for a new place. */
  private static final int TRIES_EACH = 8;

  private final TranslatedPair pair;
  private final Problem problem;
  private final Search search;
  private final Solver solver;
  private final Progress progress;
  private final Explainer explainer;
  private final List<Explanation> list = new ArrayList<>();
  private final List<ComparedRuns> compared = new ArrayList<>();

  /** For a pair in which the search has found a difference. */
  public DifferenceLister(TranslatedPair pair, Search search, Solver solver, Progress progress) {
    this.pair = pair;
    this.problem = pair.unabridged();
    this.search = search;
    this.solver = solver;
    this.progress = progress;
    this.explainer = new Explainer(problem, SourceEdits.of(pair), solver);
  }

  /**
   * Explains a counterexample, and looks for others up to a total of {@code limit}. Whatever goes
   * wrong meanwhile, the result has the first one.
   */
  public Differences list(Counterexample found, int limit) {
    Counterexample first = unabridged(found).orElse(found);
    boolean onlyWhenTruncated = false;
    String shortfall = null;
    try {
      add(explainer.analyse(first));
      ChangeSearch changes = new ChangeSearch(pair, solver, progress);
      boolean complete = changes.attempt(first);
      if (limit > 1) {
        addOthers(changes, limit);
      }
      onlyWhenTruncated =
          areTruncated() && vanishesIfLonger(first) && search.differsOnlyWhenTruncated();
      for (int i = 0; i < list.size(); i++) {
        list.set(
            i, list.get(i).with(Suggestion.settling(compared.get(i).example(), changes, complete)));
      }
    } catch (Stopped e) {
      shortfall = e.getMessage();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      shortfall = "internal error: " + e;
    }
    return new Differences(
        list.isEmpty() ? List.of(explainer.bare(first)) : List.copyOf(list),
        onlyWhenTruncated,
        shortfall);
  }

  /** The packet and how each side ends, where there is no time to say more. */
  public Differences cutShort(Counterexample found, String reason) {
    return new Differences(List.of(explainer.bare(unabridged(found).orElse(found))), false, reason);
  }

  /** The same packet on runs that no rule cuts short, if the claim fails on it. */
  private Optional<Counterexample> unabridged(Counterexample example) {
    return problem.replay(example.packet(), example.initial(), example);
  }

  private void add(ComparedRuns runs) {
    list.add(explainer.explain(runs));
    compared.add(runs);
  }

  private void addOthers(ChangeSearch changes, int limit) {
    Set<String> places = new HashSet<>(List.of(compared.get(0).place()));
    Iterator<Counterexample> examples =
        changes
            .examples()
            .limit((long) TRIES_EACH * limit)
            .flatMap(it -> unabridged(it).stream())
            .filter(search::isIndependent)
            .iterator();
    while (list.size() < limit && examples.hasNext()) {
      Counterexample example = examples.next();
      if (places.add(explainer.analyse(example).place())) {
        add(explainer.analyse(Sendable.onSamePaths(problem, example, search::isIndependent)));
      }
    }
  }

  private boolean areTruncated() {
    return list.stream().allMatch(it -> it.left().truncated() || it.right().truncated());
  }

  /**
   * Tries the packet with more bytes, which may show the difference again and save a search. A side
   * that reads for ever runs out of every packet, and to call those truncated would mislead.
   */
  private boolean vanishesIfLonger(Counterexample example) {
    Terms terms = problem.terms();
    byte[] bytes = example.packet().bytes();
    boolean ends = false;
    for (byte fill : new byte[] {0, -1}) {
      byte[] longer = Arrays.copyOf(bytes, bytes.length + EXTRA_BYTES);
      Arrays.fill(longer, bytes.length, longer.length, fill);
      Run left = Run.of(terms, problem.left(), Packet.of(longer), example.initial(), List.of());
      Run right = Run.of(terms, problem.right(), Packet.of(longer), example.initial(), List.of());
      if (!left.truncated() && !right.truncated()) {
        if (!problem.holdsOf(left, right)) {
          return false;
        }
        ends = true;
      }
    }
    return ends;
  }
}
