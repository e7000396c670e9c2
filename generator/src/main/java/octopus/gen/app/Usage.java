package octopus.gen.app;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Builds a command's arguments and help. The options that commands share are declared here. */
final class Usage {
  private final CommandSpec spec;
  private int operands;

  Usage(String name, String... description) {
    spec = CommandSpec.create().interpolateVariables(false);
    spec.name(name.isEmpty() ? "octopus-gen" : name);
    // An argument that starts with @ names a formula's file, not a file of more arguments.
    spec.parser().expandAtFiles(false);
    spec.usageMessage()
        .description(description)
        .sortOptions(false)
        .width(100)
        .longOptionsMaxWidth(30)
        .descriptionHeading("%n")
        .parameterListHeading("%n")
        .commandListHeading("%nOther commands, each with its own --help:%n");
  }

  Usage synopsis(String... lines) {
    spec.usageMessage().customSynopsis(lines);
    return this;
  }

  Usage operand(String label, String description) {
    return operand(label, description, Integer.toString(operands++), "1");
  }

  private Usage operand(String label, String description, String index, String arity) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .index(index)
            .arity(arity)
            .required(true)
            .type(String[].class)
            .paramLabel(label)
            .description(description)
            .build());
    return this;
  }

  /** One or more operands, to the end. */
  Usage operands(String label, String description) {
    return operand(label, description, operands + "..*", "1..*");
  }

  Usage flag(String name, String description) {
    return add(OptionSpec.builder(name).arity("0").type(boolean.class).description(description));
  }

  /** An option that may be given once. */
  Usage option(String label, String description, String... names) {
    return add(valued(label, description, names).type(String.class));
  }

  /** An option that may be given many times. */
  Usage repeated(String label, String description, String... names) {
    return add(valued(label, description, names).type(String[].class));
  }

  Usage choice(String name, String label, String description, String... words) {
    return add(
        valued(label, description, name).type(String.class).completionCandidates(List.of(words)));
  }

  /** How programs are read. */
  Usage reading() {
    return repeated("DIR", "Look for included files here.", "-I", "--include")
        .repeated("NAME[=VALUE]", "Define a macro.", "-D", "--define")
        .option("NAME", "Take this parser, where a program has several.", "--parser")
        .choice(
            "--uninitialised",
            "VALUE",
            "What a variable holds before it is written: arbitrary (the default) or zero.",
            "arbitrary",
            "zero")
        .option("TARGET", "What the program is built for: bmv2, tofino or tofino2.", "--target")
        .flag("--from-wire", "Take the ingress parser, and packets as they are on the wire.")
        .choice(
            "--endless-loops",
            "WAY",
            "What a loop that never ends does: refuse (the default) or reject.",
            "refuse",
            "reject");
  }

  /** How one side alone is read. */
  Usage reading(String side) {
    String only = " for the " + side + " program only.";
    String prefix = "--" + side;
    return repeated("DIR", "-I" + only, prefix + "-I", prefix + "-include")
        .repeated("NAME[=VALUE]", "-D" + only, prefix + "-D", prefix + "-define")
        .option("NAME", "--parser" + only, prefix + "-parser")
        .option("TARGET", "--target" + only, prefix + "-target");
  }

  Usage level() {
    return choice(
        "--compare",
        "LEVEL",
        "acceptance (the default); headers; outputs, which adds metadata; or all, which adds the"
            + " error and the outputs of rejected packets.",
        "acceptance",
        "headers",
        "outputs",
        "all");
  }

  /** The options that bound a run and shape its reply. */
  Usage running(String whatIsTimed) {
    return option("SECONDS", "Give up on " + whatIsTimed + " after this long.", "--timeout")
        .flag("--json", "Print the result as JSON.")
        .flag("--time", "Show the time that each phase took.");
  }

  /** What the exit statuses 0, 1, 2 and 3 mean; empty for one that is not used. */
  Usage exits(String... meanings) {
    List<String> lines = new ArrayList<>();
    for (int status = 0; status < meanings.length; status++) {
      if (!meanings[status].isEmpty()) {
        lines.add(status + "  " + meanings[status]);
      }
    }
    return section("Exit status:", lines);
  }

  Usage examples(String... commands) {
    return section("Examples:", List.of(commands));
  }

  CommandSpec build() {
    add(OptionSpec.builder("-h", "--help").usageHelp(true).description("Print this help."));
    add(OptionSpec.builder("-V", "--version").versionHelp(true).description("Print the version."));
    return spec;
  }

  private Usage section(String heading, List<String> lines) {
    List<String> footer = new ArrayList<>(List.of(spec.usageMessage().footer()));
    footer.add("");
    footer.add(heading);
    for (String line : lines) {
      footer.add("  " + line);
    }
    spec.usageMessage().footer(footer.toArray(new String[0]));
    return this;
  }

  private static OptionSpec.Builder valued(String label, String description, String... names) {
    return OptionSpec.builder(names).arity("1").paramLabel(label).description(description);
  }

  private Usage add(OptionSpec.Builder option) {
    spec.addOption(option.build());
    return this;
  }
}
