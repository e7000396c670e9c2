package octopus.gen.app;

import picocli.CommandLine.Model.CommandSpec;

/** One thing that {@code octopus-gen} does. */
interface Command {
  /** The word that selects it; empty for the comparison, which needs none. */
  String name();

  /** Its arguments and help. Built by hand, since reading annotations would slow every start. */
  CommandSpec spec();

  /** Does the work, and stages its files in the session. */
  Reply run(Arguments arguments, Session session);

  /** Whether it applies {@code --timeout} itself, to each of many comparisons. */
  default boolean timesEachComparison() {
    return false;
  }
}
