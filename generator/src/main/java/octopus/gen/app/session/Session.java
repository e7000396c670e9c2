package octopus.gen.app.session;

import java.time.Duration;
import java.util.function.Function;
import octopus.gen.app.output.Console;
import octopus.gen.app.output.Outputs;
import octopus.gen.trusted.progress.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The parts that a run hands to its command, which gives each class the ones that it needs. However
 * the run ends, closing leaves no process or temporary file behind.
 */
public record Session(Console console, Steps steps, Checker checker, Outputs outputs)
    implements AutoCloseable {

  public Session(Console console, Checker checker) {
    this(console, new Steps(), checker, new Outputs(console));
  }

  public Progress progress() {
    return steps.progress();
  }

  public <T> T step(String name, @Nullable Duration timeout, Function<Progress, T> work) {
    return steps.step(name, timeout, work);
  }

  @Override
  public void close() {
    console.endProgress();
    outputs.discard();
    checker.stop();
    steps.stop();
  }
}
