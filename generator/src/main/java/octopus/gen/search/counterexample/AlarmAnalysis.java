package octopus.gen.search.counterexample;

import java.util.List;
import java.util.Optional;
import octopus.gen.search.product.Product;
import octopus.gen.search.proof.Alarm;
import octopus.gen.search.proof.Node;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether an alarm is real, by following it back to the start and replaying that path
 * (Clarke, Grumberg, Jha, Lu and Veith, 2000).
 */
final class AlarmAnalysis {
  /** How many paths are tried for a witness without flaws. Later ones mostly share the flaw. */
  private static final int PATHS = 8;

  private final Product product;
  private final Concretiser concretiser;
  private final Progress progress;
  private final Alarm alarm;
  private final BackwardSearch search;

  AlarmAnalysis(
      Product product, Solver solver, Concretiser concretiser, Progress progress, Alarm alarm) {
    this.product = product;
    this.concretiser = concretiser;
    this.progress = progress;
    this.alarm = alarm;
    this.search = new BackwardSearch(product, solver, alarm);
  }

  BackwardSearch search() {
    return search;
  }

  /**
   * The best witness that following so many goals gives, beyond those that the way to the start
   * takes. If they run out, the way by which the alarm was first reached is tried.
   */
  @Nullable Witness witness(int goals) {
    int budget = (int) Math.min(Integer.MAX_VALUE, goals + 2L * alarm.node().depth);
    Witness best = null;
    // A longer path does not make a packet whole where the alarm is at its end.
    for (int found = 0;
        found < PATHS && (best == null || (best.flaws() > 0 && !best.isOnlyTruncated())); ) {
      progress.poll();
      Optional<List<Node.Edge>> path = search.nextPath(budget);
      if (path.isEmpty()) {
        break;
      }
      Witness witness = replay(path.get());
      if (witness != null) {
        found++;
        best = Witness.better(best, witness);
      }
    }
    return best == null && !search.isExhausted() ? replay(alarm.firstPath()) : best;
  }

  private @Nullable Witness replay(List<Node.Edge> path) {
    return concretiser.witness(PathFormula.of(product, path, alarm));
  }
}
