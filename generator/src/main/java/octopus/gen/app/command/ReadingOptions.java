package octopus.gen.app.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.translate.claim.ClaimOption;
import octopus.gen.trusted.translate.claim.Question;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How programs are read, and what they are taken to mean. */
final class ReadingOptions {
  enum Uninitialised {
    ARBITRARY,
    ZERO;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  enum EndlessLoops {
    REFUSE,
    REJECT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(
      names = {"-I", "--include"},
      paramLabel = "DIR",
      description = "Look for included files here.")
  List<String> includeFolders = new ArrayList<>();

  @Option(
      names = {"-D", "--define"},
      paramLabel = "NAME[=VALUE]",
      description = "Define a macro.")
  List<String> defines = new ArrayList<>();

  @Option(
      names = "--parser",
      paramLabel = "NAME",
      description = "Take only this parser, where a program has several.")
  @Nullable String parser;

  @Option(
      names = "--target",
      paramLabel = "TARGET",
      description = "What the program is built for: bmv2, tofino or tofino2.")
  @Nullable Target target;

  @Option(
      names = "--from-wire",
      description = "Take the ingress parsers, and packets as frames, without Tofino's own bytes.")
  private boolean fromWire;

  @Option(
      names = "--uninitialised",
      paramLabel = "VALUE",
      description = "What a variable holds before it is written: arbitrary (the default) or zero.")
  private Uninitialised uninitialised = Uninitialised.ARBITRARY;

  @Option(
      names = "--endless-loops",
      paramLabel = "WAY",
      description =
          "For a loop that may never end: refuse the parser (the default), or reject the packet.")
  private EndlessLoops endlessLoops = EndlessLoops.REFUSE;

  @Option(
      names = "--flexible-by-name",
      description =
          "On Tofino, pair @flexible fields by name, and give them no bits of the packet.")
  private boolean flexibleByName;

  Subject subject(String program) {
    return new Subject(program, includeFolders, defines, parser, target);
  }

  /** Those that bear on a claim, and so hold for every program. */
  List<Claim.Option> options() {
    return List.of(
        ClaimOption.UNINITIALISED.with(uninitialised),
        ClaimOption.FROM_WIRE.with(fromWire),
        ClaimOption.ENDLESS_LOOPS.with(endlessLoops),
        ClaimOption.FLEXIBLE_BY_NAME.with(flexibleByName));
  }

  Semantics semantics() {
    return Question.of(options(), null).semantics();
  }
}
