package octopus.gen.search.counterexample;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import octopus.gen.search.product.Product;
import octopus.gen.search.proof.Alarm;
import octopus.gen.search.proof.Exploration;
import octopus.gen.search.proof.Lemmas;
import octopus.gen.search.proof.Refinement;
import octopus.gen.search.proof.Refuter;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.solver.Solver;
import org.jspecify.annotations.Nullable;

/** The search for a counterexample. It keeps the best witness that any of its methods finds. */
public final class Falsifier implements Refuter {
  /** The work that goes into a better witness once the search is over. */
  private static final int POLISH = 300;

  /** With more nodes than this for each state, the two sides are probably out of step. */
  private static final int SPRAWL = 3;

  /** How much of the solver's effort takes about as long as a unit of work. */
  private static final int EFFORT_PER_WORK = 50;

  /** How many goals are followed for each alarm when further differences are listed. */
  private static final int GOALS_FOR_A_LISTING = 160;

  private final Product product;
  private final Solver solver;
  private final Progress progress;
  private @Nullable Witness best;
  private @Nullable Portfolio portfolio;
  private long work;

  public Falsifier(Product product, Solver solver, Progress progress) {
    this.product = product;
    this.solver = solver;
    this.progress = progress;
  }

  @Override
  public boolean hasWitness() {
    return best != null;
  }

  @Override
  public int horizon() {
    return best == null || best.flaws() > 0 ? Integer.MAX_VALUE : best.length();
  }

  @Override
  public long analyse(Alarm alarm, int budget, Lemmas lemmas, int lemmasIfUnfinished) {
    AlarmAnalysis analysis = analysis(alarm);
    Witness witness = trace(analysis, alarm, budget);
    BackwardSearch search = analysis.backtrace;
    if (witness == null) {
      search.teach(lemmas, search.isExhausted() ? Integer.MAX_VALUE : lemmasIfUnfinished);
    } else {
      best = Witness.better(best, witness);
    }
    return search.followed();
  }

  @Override
  public void adopt(Exploration exploration) {
    portfolio().adopt(exploration);
  }

  @Override
  public boolean takeTurn(Exploration current) {
    if ((best == null || best.flaws() > 0) && (portfolio != null || isSprawling(current))) {
      Witness caught = portfolio().catchUp();
      if (caught != null) {
        best = Witness.better(best, caught);
        return caught.flaws() == 0;
      }
    }
    return false;
  }

  /** The best counterexample so far that does not depend on an extern. */
  public Optional<Evidence.Counterexample> found() {
    return best == null || best.extern() != null
        ? Optional.empty()
        : Optional.of(best.counterexample());
  }

  /**
   * The counterexample that was found, after a little work on a better one.
   *
   * @throws Stopped if it depends on an extern
   */
  public Evidence.Counterexample counterexample() {
    ForwardSearch search = new ForwardSearch(product, solver);
    for (long end = spent() + POLISH; spent() < end && !search.isExhausted(); work++) {
      progress.poll();
      Witness witness = search.advance(horizon());
      if (witness != null) {
        best = Witness.better(best, witness);
      }
    }
    Witness witness = Objects.requireNonNull(best);
    State.Choice extern = witness.extern();
    if (extern != null) {
      throw new Stopped(
          extern.position()
              + ": whether the parsers differ depends on the result of "
              + extern.cause()
              + ", an extern with no model");
    }
    return witness.counterexample();
  }

  /**
   * Up to {@code limit} counterexamples with distinct places, beginning with the one that was
   * found. It ends when {@code effort} units of work have brought no new place.
   */
  public List<Evidence.Counterexample> differences(
      Refinement refinement,
      int limit,
      long effort,
      Function<Evidence.Counterexample, String> place) {
    List<Evidence.Counterexample> found = new ArrayList<>(List.of(found().orElseThrow()));
    Enumeration listed = new Enumeration(Objects.requireNonNull(best), limit, place);
    Product byCase = new Product(product.problem(), Product.Purpose.LIST_DIFFERENCES);
    Exploration exploration = refinement.explorationOf(byCase);
    Portfolio aside = new Portfolio(new ForwardSearch(byCase, solver), solver, this::analysis);
    int next = 0;
    for (long end = spent() + effort; !listed.isFull() && spent() < end; work++) {
      progress.poll();
      Witness witness = null;
      if (next < exploration.alarms().size()) {
        Alarm alarm = exploration.alarms().get(next++);
        AlarmAnalysis analysis = analysis(alarm);
        witness = trace(analysis, alarm, GOALS_FOR_A_LISTING);
        work += analysis.backtrace.followed();
      } else if (!exploration.advance(Integer.MAX_VALUE)) {
        break;
      } else if (isSprawling(exploration)) {
        witness = aside.catchUp();
      }
      if (listed.offer(witness)) {
        end = spent() + effort;
      }
    }
    found.addAll(listed.others());
    return found;
  }

  private long spent() {
    return work + solver.effort() / EFFORT_PER_WORK;
  }

  private boolean isSprawling(Exploration exploration) {
    return exploration.size() > SPRAWL * product.states();
  }

  private Portfolio portfolio() {
    if (portfolio == null) {
      portfolio = new Portfolio(new ForwardSearch(product, solver), solver, this::analysis);
    }
    return portfolio;
  }

  private AlarmAnalysis analysis(Alarm alarm) {
    return new AlarmAnalysis(product, solver, progress, alarm);
  }

  private static @Nullable Witness trace(AlarmAnalysis analysis, Alarm alarm, int goals) {
    Witness found = analysis.follow(goals + 2 * alarm.node().depth);
    return found == null && !analysis.backtrace.isExhausted() ? analysis.shortcut() : found;
  }
}
