package octopus.gen.search.solver;

/** One of the solver's own methods will not decide a formula with the effort that it may take. */
final class TooHard extends RuntimeException {
  TooHard() {
    super(null, null, false, false);
  }
}
