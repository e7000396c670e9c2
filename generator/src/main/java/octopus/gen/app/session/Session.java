package octopus.gen.app.session;

import octopus.gen.app.output.Console;
import octopus.gen.app.output.Outputs;

/**
 * The parts that a run hands to its command, which gives each class the ones that it needs. However
 * the run ends, closing leaves no process or temporary file behind.
 */
public record Session(Console console, Steps steps, Checker checker, Outputs outputs)
    implements AutoCloseable {

  public Session(Console console, Checker checker) {
    this(console, new Steps(), checker, new Outputs(console));
  }

  @Override
  public void close() {
    console.endProgress();
    outputs.discard();
    checker.stop();
    steps.stop();
  }
}
