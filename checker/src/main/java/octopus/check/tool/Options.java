package octopus.check.tool;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import octopus.check.kernel.Certificate.Verdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The command line. It is declared in code, since reading annotations slows the start. */
record Options(
    String target,
    @Nullable Verdict expect,
    List<Path> sources,
    boolean proofs,
    boolean show,
    @Nullable Path smt,
    double timeout,
    boolean batch) {

  boolean piped() {
    return target.equals("-");
  }

  static CommandLine command() {
    CommandSpec spec = CommandSpec.create().name("octopus-check");
    spec.addPositional(
        PositionalParamSpec.builder()
            .index("0")
            .required(true)
            .paramLabel("CERTIFICATE|FOLDER|-")
            .description("A certificate, a folder of evidence, or - for standard input.")
            .build());
    String expect =
        "Fail unless the verdict, or a folder's weakest, is this one: equivalent, conditional or different.";
    String sources = "Fail unless each source is in DIR with its recorded hash. May be repeated.";
    String proofs = "Take an answer from cvc5 only with a checked proof that has no trusted step.";
    String smt =
        "Write each obligation as SMT-LIB, and with --proofs its proof, into a new or empty folder.";
    String batch =
        "With -, read several certificates, each after a line with its count of bytes, and answer each with a line of JSON.";
    for (OptionSpec.Builder option :
        List.of(
            option(expect, "--expect").paramLabel("VERDICT").type(Verdict.class),
            option(sources, "--sources")
                .paramLabel("DIR")
                .type(List.class)
                .auxiliaryTypes(Path.class),
            option(proofs, "--proofs"),
            option(smt, "--smt").paramLabel("FOLDER").type(Path.class),
            option("Give up after this long.", "--timeout")
                .paramLabel("SECONDS")
                .type(Double.class),
            option("Print the automata and the claim as they were read.", "--show"),
            option("Print the result as one JSON object.", "--json"),
            option(batch, "--batch"),
            option("Print this help.", "-h", "--help").usageHelp(true),
            option("Print the version.", "-V", "--version").versionHelp(true))) {
      spec.addOption(option.build());
    }
    spec.usageMessage()
        .description("Audits a certificate from octopus-gen, or a folder of archived evidence.")
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .footer(
            """

            Exit status:
              0   valid, and what --expect and --sources ask for
              1   not valid, or not what they ask for
              2   bad usage, or the file cannot be read as a certificate
              3   undecided: a limit was reached, or the solver gave no answer

            Examples:
              octopus-check proof.json
              octopus-check proof.json --expect equivalent --sources p4/
              octopus-check proof.json --show --smt obligations/
              octopus-check evidence/v1.3/""");
    return new CommandLine(spec)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false);
  }

  /** Throws a {@link ParameterException} for options that make no sense. */
  static Options of(ParseResult parsed) {
    Options options =
        new Options(
            parsed.matchedPositionalValue(0, ""),
            parsed.matchedOptionValue("--expect", null),
            parsed.matchedOptionValue("--sources", List.of()),
            parsed.hasMatchedOption("--proofs"),
            parsed.hasMatchedOption("--show"),
            parsed.matchedOptionValue("--smt", null),
            parsed.matchedOptionValue("--timeout", Double.POSITIVE_INFINITY),
            parsed.hasMatchedOption("--batch"));
    // Exit status 0 beside a certificate's name would pass for its verdict.
    boolean checks = !parsed.isUsageHelpRequested() && !parsed.isVersionHelpRequested();
    require(checks, parsed, "--help and --version check nothing, so they stand alone");
    require(!options.target.isEmpty(), parsed, "the name of the certificate is empty");
    require(options.timeout > 0, parsed, "--timeout must be above zero");
    require(
        !options.batch || (options.piped() && options.smt == null),
        parsed,
        "--batch needs - and no --smt");
    for (Path folder : options.sources) {
      require(Files.isDirectory(folder), parsed, "--sources: " + folder + " is not a folder");
    }
    return options;
  }

  private static OptionSpec.Builder option(String help, String... names) {
    return OptionSpec.builder(names).description(help);
  }

  private static void require(boolean holds, ParseResult parsed, String otherwise) {
    if (!holds) {
      throw new ParameterException(parsed.commandSpec().commandLine(), otherwise);
    }
  }
}
