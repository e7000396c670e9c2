package octopus.gen.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import octopus.gen.automaton.Evidence;
import octopus.gen.automaton.Template;
import octopus.gen.progress.Progress;
import octopus.gen.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Explores until there is a proof or a real counterexample. A suspect that comes to nothing teaches
 * lemmas for the next exploration; when lemmas no longer help, the precision goes up.
 */
final class Refinement {
  /** How many leads are followed for a suspect when it arises, and when nothing else is left. */
  private static final int FIRST_LOOK = 40;

  private static final int LAST_LOOK = 3000;

  /** How many lemmas are taken from a backtrace that did not end. */
  private static final int LEMMAS_OF_A_GUESS = 40;

  /** How many further nodes are expanded in the hope of a better witness, or of more lemmas. */
  private static final int PATIENCE = 100;

  /** How many paths are tried for one suspect in the hope of a witness without flaws. */
  private static final int PATHS = 8;

  private final Product product;
  private final Solver solver;
  private final Progress progress;
  private final Hints hints;
  private final Lemmas lemmas = new Lemmas();
  private Precision precision;
  private @Nullable Witness best;

  /** The nodes expanded and the leads followed so far. */
  private long work;

  Refinement(Product product, Solver solver, Progress progress, Precision precision) {
    this.product = product;
    this.solver = solver;
    this.progress = progress;
    this.hints = new Hints(product);
    this.precision = precision;
  }

  /** The best witness, once {@link #prove} has given no proof within its effort. */
  Optional<Witness> witness() {
    return Optional.ofNullable(best);
  }

  /** A proof; or nothing, if there is a witness or {@code effort} units of work are spent. */
  Optional<Evidence.Proof> prove(long effort) {
    if (!solver.satisfiable(product.assumed())) {
      return Optional.of(vacuous());
    }
    for (int restarts = 0; best == null && work < effort; ) {
      int lemmasBefore = lemmas.size();
      Exploration exploration = new Exploration(product, solver, hints, lemmas, precision);
      boolean complete = explore(exploration, effort);
      if (complete && exploration.suspects().isEmpty()) {
        return Optional.of(exploration.proof());
      }
      if (complete && best == null && precision.correlates() && lemmas.size() == lemmasBefore) {
        lookAgain(exploration.suspects());
      }
      if (best == null && (lemmas.size() == lemmasBefore || ++restarts > precision.restarts())) {
        precision = precision.next();
        restarts = 0;
      }
    }
    return Optional.empty();
  }

  /** Offers a witness for each suspect of one more exploration, until refused or out of effort. */
  void survey(Product byCase, long effort, Predicate<Witness> wanted) {
    Exploration exploration = new Exploration(byCase, solver, hints, lemmas, precision);
    long end = work + effort;
    int next = 0;
    do {
      while (next < exploration.suspects().size() && work < end) {
        Suspect suspect = exploration.suspects().get(next++);
        Witness witness = trace(new Backtrace(product, solver, suspect), suspect, FIRST_LOOK);
        if (witness != null && !wanted.test(witness)) {
          return;
        }
      }
    } while (work < end && advance(exploration, Integer.MAX_VALUE));
  }

  /** Under an assumption that never holds, the initial TGF is a whole proof. */
  private static Evidence.Proof vacuous() {
    return new Evidence.Proof(List.of(new Evidence.Tgf(Template.INITIAL, List.of(), List.of())));
  }

  /**
   * Returns whether the work list ran out. It stops sooner with a witness or a better attempt in
   * view.
   */
  private boolean explore(Exploration exploration, long effort) {
    int lemmasBefore = lemmas.size();
    long began = work;
    long end = effort;
    long tracing = 0;
    int next = 0;
    do {
      while (next < exploration.suspects().size() && work < end) {
        Suspect suspect = exploration.suspects().get(next++);
        // Looking at suspects may take only a share of the work, for they may all be false.
        long credit = 20L * FIRST_LOOK * precision.effort() + 3L * exploration.size();
        if (suspect.node().distance < horizon() && tracing < credit) {
          long before = work;
          look(suspect, FIRST_LOOK, 0);
          tracing += work - before;
        }
      }
      boolean hopeless = next > 0 && !precision.correlates();
      if (end == effort && (best != null || hopeless || lemmas.size() > lemmasBefore)) {
        end = Math.min(effort - 1, work + (work - began) / 4 + PATIENCE);
      }
      if (work >= end) {
        return false;
      }
    } while (advance(exploration, horizon()));
    return true;
  }

  private boolean advance(Exploration exploration, int horizon) {
    progress.poll();
    progress.reached(exploration.size());
    work++;
    return exploration.advance(horizon);
  }

  /** The length from which a packet is no better than the best one. */
  private int horizon() {
    return best == null || best.flaws() > 0 ? Integer.MAX_VALUE : best.length();
  }

  private void lookAgain(List<Suspect> suspects) {
    long end = work + 4L * LAST_LOOK * precision.effort();
    for (int i = 0; i < suspects.size() && work < end && best == null; i++) {
      look(suspects.get(i), LAST_LOOK, LEMMAS_OF_A_GUESS);
    }
  }

  private void look(Suspect suspect, int budget, int lemmasIfUnfinished) {
    Backtrace backtrace = new Backtrace(product, solver, suspect);
    Witness witness = trace(backtrace, suspect, budget);
    if (witness == null) {
      backtrace.teach(lemmas, backtrace.isExhausted() ? Integer.MAX_VALUE : lemmasIfUnfinished);
    } else if (best == null || Witness.BY_QUALITY.compare(witness, best) < 0) {
      best = witness;
    }
  }

  private @Nullable Witness trace(Backtrace backtrace, Suspect suspect, int leads) {
    int budget = leads * precision.effort() + 2 * suspect.node().depth;
    Witness found = null;
    for (int paths = 0; paths < PATHS && (found == null || found.flaws() > 0); ) {
      progress.poll();
      Optional<List<Node.Edge>> path = backtrace.nextPath(budget);
      if (path.isEmpty()) {
        break;
      }
      Witness witness = Replay.of(product, solver, path.get(), suspect).orElse(null);
      if (witness != null) {
        paths++;
        found = found == null || Witness.BY_QUALITY.compare(witness, found) < 0 ? witness : found;
      }
    }
    work += backtrace.followed();
    if (found == null && !backtrace.isExhausted()) {
      return Replay.of(product, solver, backtrace.firstPath(), suspect).orElse(null);
    }
    return found;
  }
}
