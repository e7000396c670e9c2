package octopus.gen.app.command;

import picocli.CommandLine.Option;

/** Whether verdicts are confirmed. */
final class CheckOption {
  @Option(
      names = "--check",
      negatable = true,
      defaultValue = "true",
      fallbackValue = "true",
      description = "Have octopus-check confirm each verdict, as a separate process (the default).")
  boolean check = true;
}
