package octopus.gen.app.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import octopus.gen.app.changes.Base;
import octopus.gen.app.changes.Job;
import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Variant;
import octopus.gen.app.output.Outputs;
import octopus.gen.app.release.Check;
import octopus.gen.app.release.Manifest;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.read.source.UserPath;
import octopus.gen.trusted.translate.claim.ClaimOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    customSynopsis = {
      "octopus-gen diff LEFT RIGHT [OPTIONS]",
      "       octopus-gen diff --base REV PROGRAM [OPTIONS]",
      "       octopus-gen diff --base REV --manifest FILE [OPTIONS]"
    },
    description =
        "Lists all that changed in the parsers and deparsers, and proves that nothing else did.",
    exitCodeList = {
      "0:the list is complete, and holds nothing but what is allowed",
      "1:it holds more",
      "2:bad usage or input, or P4 that is not supported",
      "3:it holds no more, and could not be completed"
    },
    footer = {
      "  octopus-gen diff old.p4 new.p4",
      "  octopus-gen diff --base origin/main p4/main.p4 --save approved.rules",
      "  octopus-gen diff --base origin/main --manifest octopus.yaml --markdown summary.md"
    })
final class DiffCommand extends ListingCommand {
  /** What a check may say that would make a list less than complete. */
  private static final Set<ClaimOption> OF_LESS =
      Set.of(ClaimOption.COMPARE, ClaimOption.REQUIRE, ClaimOption.EXCEPT);

  /** With those, what a check says of its own left program, and so not of the base. */
  private static final Set<ClaimOption> OF_TWO_PROGRAMS =
      Set.of(
          ClaimOption.COMPARE,
          ClaimOption.REQUIRE,
          ClaimOption.EXCEPT,
          ClaimOption.MAP,
          ClaimOption.IGNORE,
          ClaimOption.ASSUME,
          ClaimOption.FROM_WIRE);

  @Parameters(arity = "0..2", paramLabel = "PROGRAM", description = PROGRAM)
  private List<String> programs = new ArrayList<>();

  @Option(
      names = "--base",
      paramLabel = "REV",
      description = "Compare the working tree with its merge base with this revision.")
  private @Nullable String base;

  @Option(
      names = "--manifest",
      paramLabel = "FILE",
      description = "With --base: do so for the right program of each check, under each profile.")
  private @Nullable String manifest;

  @Mixin private final PairingOptions pairing = new PairingOptions();
  @Mixin private final SideOptions sides = new SideOptions();

  @Override
  String noun() {
    return "change";
  }

  @Override
  List<Job> jobs(List<Claim.Option> given, Outputs outputs) {
    int wanted = base == null ? 2 : manifest == null ? 1 : 0;
    if (programs.size() != wanted || (base == null && manifest != null)) {
      throw misuse(
          "diff takes two programs, or --base with one program, or --base with --manifest");
    }
    List<Claim.Option> options = new ArrayList<>(given);
    options.add(ClaimOption.FLEXIBLE_BY_NAME.with(true));
    options.addAll(pairing.options());
    if (base != null && manifest != null) {
      return ofManifest(base, UserPath.of(manifest), options, outputs);
    }
    Subject left = sides.left(reading.subject(programs.get(0)));
    Subject right = sides.right(reading.subject(programs.get(wanted - 1)));
    Request request = Request.of(left, right, options);
    return List.of(base == null ? Job.of(request) : new Base(base).job(Variant.ONLY, request));
  }

  /**
   * The command line's options come on top of each check's own, with paths from the working folder.
   */
  private List<Job> ofManifest(
      String revision, Path file, List<Claim.Option> given, Outputs outputs) {
    outputs.protect(List.of(file));
    List<Check> checks = Manifest.readForBase(file);
    Subject typed = sides.right(reading.subject(""));
    List<String> folders =
        typed.includeFolders().stream()
            .map(it -> UserPath.of(it).toAbsolutePath().toString())
            .toList();
    Base from =
        new Base(
            revision,
            file,
            checks.stream().map(Check::variant).toList(),
            it -> it.overridden(folders, typed.defines(), typed.parser(), typed.target()));
    List<Job> jobs = new ArrayList<>();
    for (Check check : checks) {
      Request own = check.request();
      Set<ClaimOption> unsuited = own.left().program().isEmpty() ? OF_LESS : OF_TWO_PROGRAMS;
      List<Claim.Option> options = new ArrayList<>(own.options());
      options.removeIf(it -> unsuited.contains(ClaimOption.named(it.name())));
      // The deparsers are always listed, and in a way that one which is not understood cannot stop.
      options.removeIf(it -> ClaimOption.named(it.name()) == ClaimOption.DEPARSERS);
      for (Claim.Option option : given) {
        ClaimOption name = Objects.requireNonNull(ClaimOption.named(option.name()));
        Path named = name.file(Path.of(""), option.value());
        options.add(named == null ? option : name.with("@" + named.toAbsolutePath()));
      }
      Subject right = own.right();
      jobs.add(
          from.job(
              check.variant(), new Request(own.folder(), right, right, options, own.timeout())));
    }
    return jobs;
  }
}
