package octopus.gen.search.counterexample;

import java.util.List;
import java.util.Optional;
import octopus.gen.search.product.Product;
import octopus.gen.search.proof.Alarm;
import octopus.gen.search.proof.Node;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.solver.Solver;
import org.jspecify.annotations.Nullable;

/** One alarm, followed back to the start and replayed. It can be taken up again. */
final class AlarmAnalysis {
  /** How many paths are tried in the hope of a witness without flaws. */
  private static final int PATHS = 8;

  final BackwardSearch backtrace;

  private final Product product;
  private final Solver solver;
  private final Progress progress;
  private final Alarm alarm;
  private @Nullable Witness best;
  private int witnesses;

  AlarmAnalysis(Product product, Solver solver, Progress progress, Alarm alarm) {
    this.product = product;
    this.solver = solver;
    this.progress = progress;
    this.alarm = alarm;
    this.backtrace = new BackwardSearch(product, solver, alarm);
  }

  /** The best witness so far, once up to {@code more} further goals have been followed. */
  @Nullable Witness follow(int more) {
    int budget = (int) Math.min(Integer.MAX_VALUE, (long) backtrace.followed() + more);
    while (witnesses < PATHS && (best == null || best.flaws() > 0)) {
      progress.poll();
      Optional<List<Node.Edge>> path = backtrace.nextPath(budget);
      if (path.isEmpty()) {
        break;
      }
      Witness witness = replay(path.get());
      if (witness != null) {
        witnesses++;
        best = Witness.better(best, witness);
      }
    }
    return best;
  }

  /** The witness on the way by which the alarm was first reached, if there is one. */
  @Nullable Witness shortcut() {
    return replay(alarm.firstPath());
  }

  private @Nullable Witness replay(List<Node.Edge> path) {
    return PathFormula.of(product, solver, path, alarm).orElse(null);
  }
}
