package octopus.gen.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import octopus.gen.search.counterexample.Falsifier;
import octopus.gen.search.product.Product;
import octopus.gen.search.proof.Frame;
import octopus.gen.search.proof.Precision;
import octopus.gen.search.proof.Refinement;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.progress.Stopped;
import octopus.gen.trusted.solver.Solver;

/** The search that decides one claim. The same problem always gets the same evidence. */
public final class Search {
  /**
   * A frame forgets that a header is invalid, so one with fewer parts is not worth a second try.
   */
  private static final int FEW_PARTS = 24;

  private final Product product;
  private final Solver solver;
  private final Progress progress;
  private final Falsifier falsifier;
  private final Refinement refinement;

  public Search(Problem problem, Solver solver, Progress progress) {
    this(new Product(problem, Product.Purpose.DECIDE), solver, progress);
  }

  private Search(Product product, Solver solver, Progress progress) {
    this(product, solver, progress, Precision.COARSE, worthwhileFrame(product));
  }

  Search(Product product, Solver solver, Progress progress, Precision precision, Frame frame) {
    this.product = product;
    this.solver = solver;
    this.progress = progress;
    this.falsifier = new Falsifier(product, solver, progress);
    this.refinement = new Refinement(product, solver, progress, falsifier, precision, frame);
  }

  /** The evidence of a search that is of no further use. */
  public static Evidence decide(Problem problem, Solver solver, Progress progress) {
    return new Search(problem, solver, progress).decide();
  }

  /**
   * A proof, or a short counterexample.
   *
   * @throws Stopped if the run is cancelled, or every difference found depends on an extern
   */
  public Evidence decide() {
    Optional<Evidence.Proof> proof = refinement.prove(Long.MAX_VALUE);
    return proof.isPresent() ? proof.get() : falsifier.counterexample();
  }

  /**
   * In place of {@link #decide}, for a question that only adds to a report: a proof or any
   * counterexample, if a bounded number of steps finds one.
   */
  public Optional<Evidence> attempt() {
    Optional<Evidence.Proof> proof = refinement.prove(sideEffort(product));
    return proof.isPresent() ? Optional.of(proof.get()) : falsifier.found().map(it -> it);
  }

  /**
   * Goes on from a search that gave a counterexample, to up to {@code limit} that have distinct
   * places, beginning with that one. The steps are bounded, so there may be more.
   */
  public List<Evidence.Counterexample> differences(
      int limit, Function<Evidence.Counterexample, String> place) {
    return falsifier.differences(refinement, limit, sideEffort(product), place);
  }

  /** Whether bounded effort proves that the claim holds unless a side runs out of packet. */
  public boolean differsOnlyWhenTruncated() {
    Product whole = new Product(product.problem(), Product.Purpose.DECIDE_UNTRUNCATED);
    return new Search(whole, solver, progress).attempt().orElse(null) instanceof Evidence.Proof;
  }

  public static List<Evidence.Counterexample> differences(
      Problem problem,
      Solver solver,
      Progress progress,
      int limit,
      Function<Evidence.Counterexample, String> place) {
    Search search = new Search(problem, solver, progress);
    return search.decide() instanceof Evidence.Proof ? List.of() : search.differences(limit, place);
  }

  public static boolean differOnlyWhenTruncated(Problem problem, Solver solver, Progress progress) {
    return new Search(problem, solver, progress).differsOnlyWhenTruncated();
  }

  private static Frame worthwhileFrame(Product product) {
    Frame frame = Frame.of(product.problem(), product.bothAccept());
    return frame.size() < FEW_PARTS ? new Frame(product.problem().terms()) : frame;
  }

  /** The work that may go into a question that only adds to a report. */
  private static long sideEffort(Product product) {
    return 5_000 + 4L * product.states();
  }
}
