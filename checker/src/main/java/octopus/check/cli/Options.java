package octopus.check.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.check.certificate.Certificate.Verdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. */
@Command(
    name = "octopus-check",
    description = "Audits a certificate from octopus-gen, or a folder of archived evidence.",
    sortOptions = false,
    abbreviateSynopsis = true,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:valid, and what --expect and --sources ask for",
      "1:not valid, or not what they ask for",
      "2:bad usage, or the file cannot be read as a certificate",
      "3:undecided: a limit was reached, or the solver gave no answer"
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  octopus-check proof.json",
      "  octopus-check proof.json --expect equivalent --sources p4/",
      "  octopus-check proof.json --show --smt obligations/",
      "  octopus-check evidence/v1.3/"
    })
final class Options {
  @Parameters(
      paramLabel = "CERTIFICATE|FOLDER|-",
      description = "A certificate, a folder of evidence, or - for standard input.")
  String target = "";

  @Option(
      names = "--expect",
      paramLabel = "VERDICT",
      description = "Fail unless the verdict is this one: equivalent, conditional or different.")
  @Nullable Verdict expect;

  @Option(
      names = "--sources",
      paramLabel = "DIR",
      description = "Fail unless each source is in DIR with its recorded hash. May be repeated.")
  List<Path> sources = new ArrayList<>();

  @Option(names = "--show", description = "Print the automata and the claim as they were read.")
  boolean show;

  @Option(
      names = "--smt",
      paramLabel = "FOLDER",
      description = "Write each obligation of a proof as SMT-LIB, into a new or empty folder.")
  @Nullable Path smt;

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "Give up after this long.")
  double timeout = Double.POSITIVE_INFINITY;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  boolean json;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Print this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Print the version.")
  boolean version;

  /** What is wrong with options that have been parsed, if anything. */
  @Nullable String problem() {
    if (help || version) {
      // Exit status 0 beside a certificate's name would pass for its verdict.
      return target.isEmpty() ? null : "--help and --version check nothing, so they take no file";
    }
    if (target.isEmpty()) {
      return "the name of the certificate is empty";
    }
    for (Path folder : sources) {
      if (!Files.isDirectory(folder)) {
        return "--sources: " + folder + " is not a folder";
      }
    }
    return timeout > 0 ? null : "--timeout must be above zero";
  }
}
