package octopus.gen.search;

import java.util.List;
import java.util.Optional;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.solver.Solver;
import org.jspecify.annotations.Nullable;

/** One suspect, followed back to the start and replayed. It can be taken up again. */
final class Trail {
  /** How many paths are tried in the hope of a witness without flaws. */
  private static final int PATHS = 8;

  final Backtrace backtrace;

  private final Product product;
  private final Solver solver;
  private final Progress progress;
  private final Suspect suspect;
  private @Nullable Witness best;
  private int witnesses;

  Trail(Product product, Solver solver, Progress progress, Suspect suspect) {
    this.product = product;
    this.solver = solver;
    this.progress = progress;
    this.suspect = suspect;
    this.backtrace = new Backtrace(product, solver, suspect);
  }

  /** The best witness so far, once up to {@code more} further leads have been followed. */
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

  /** The witness on the way by which the suspect was first reached, if there is one. */
  @Nullable Witness shortcut() {
    return replay(suspect.firstPath());
  }

  private @Nullable Witness replay(List<Node.Edge> path) {
    return Replay.of(product, solver, path, suspect).orElse(null);
  }
}
