package octopus.gen.app.compare;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.session.Status;
import octopus.gen.present.changes.Change;
import octopus.gen.present.explain.DifferenceJson;
import octopus.gen.present.explain.Differences;
import octopus.gen.present.explain.Suggestion;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.ParserPair;
import octopus.gen.trusted.compare.Part;
import octopus.gen.trusted.compare.RecordedOptions;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.translate.claim.Level;
import org.jspecify.annotations.Nullable;

/**
 * A decision for scripts. The names here are promised, and the manual lists them.
 *
 * @param options those of any parser, each once, and likewise what is not compared
 * @param suggestions those of all the differences, each once; null if there are none
 * @param shortfall why a difference is not explained in full; null if all are
 * @param parsers null unless whole programs were compared
 */
public record FindingJson(
    Verdict verdict,
    ProgramJson left,
    ProgramJson right,
    Level compared,
    List<Claim.Option> options,
    List<Claim.Omission> notCompared,
    List<DifferenceJson> differences,
    @Nullable Boolean onlyWhenTruncated,
    @Nullable List<Suggestion> suggestions,
    @Nullable String shortfall,
    @Nullable List<ParserJson> parsers) {

  /** One side; {@code parser} is null for a whole program. */
  public record ProgramJson(String program, @Nullable String parser, @Nullable String revision) {}

  /** One pair of a whole program, with a verdict or else a message. */
  public record ParserJson(
      List<String> places,
      Part part,
      @Nullable String left,
      @Nullable String right,
      Status status,
      @Nullable Verdict verdict,
      @Nullable String message,
      List<Claim.Option> options,
      List<Claim.Omission> notCompared,
      List<DifferenceJson> differences,
      @Nullable Boolean onlyWhenTruncated) {}

  public static FindingJson of(Decision decision) {
    Pairing pairing = decision.pairing();
    boolean whole = pairing.isWhole();
    List<Claim.Option> options = new ArrayList<>();
    List<Claim.Omission> omissions = new ArrayList<>();

    List<ParserJson> parsers = new ArrayList<>();
    for (Result result : decision.results()) {
      ParserJson parser = parser(result);
      parsers.add(parser);
      options.addAll(parser.options());
      omissions.addAll(parser.notCompared());
    }
    for (Decision.Open open : decision.open()) {
      parsers.add(parser(open));
    }
    ParserPair first = pairing.pairs().get(0);
    Differences all = new Finding(decision).allDifferences();
    List<Suggestion> suggestions =
        all == null
            ? List.of()
            : all.list().stream().flatMap(it -> it.suggestions().stream()).distinct().toList();
    return new FindingJson(
        decision.verdict(),
        program(pairing.left(), whole ? null : first.left()),
        program(pairing.right(), whole ? null : first.right()),
        pairing.question().level(),
        whole ? options.stream().distinct().toList() : options,
        whole ? omissions.stream().distinct().toList() : omissions,
        list(all),
        all == null ? null : all.onlyWhenTruncated(),
        suggestions.isEmpty() ? null : suggestions,
        all == null ? null : all.shortfall(),
        whole ? parsers : null);
  }

  private static ProgramJson program(Loaded program, @Nullable String parser) {
    return new ProgramJson(program.subject().program(), parser, program.revision());
  }

  private static ParserJson parser(Result result) {
    ParserPair pair = result.pair();
    Claim claim = result.problem().claim();
    Differences differences = result.differences();
    return new ParserJson(
        pair.places(),
        pair.part(),
        pair.left(),
        pair.right(),
        result.verdict() == Verdict.DIFFERENT ? Status.DIFFERENT : Status.OK,
        result.verdict(),
        pair.isOneSided()
            ? Finding.absence(result)
            : result.changes().stream().map(Change::sentence).findFirst().orElse(null),
        claim.options().stream()
            .filter(it -> !List.of(RecordedOptions.PLACE, RecordedOptions.PART).contains(it.name()))
            .toList(),
        claim.notCompared(),
        list(differences),
        differences == null ? null : differences.onlyWhenTruncated());
  }

  private static ParserJson parser(Decision.Open open) {
    ParserPair pair = open.pair();
    return new ParserJson(
        pair.places(),
        pair.part(),
        pair.left(),
        pair.right(),
        Status.UNDECIDED,
        null,
        open.reason(),
        List.of(),
        List.of(),
        List.of(),
        null);
  }

  public static List<DifferenceJson> list(@Nullable Differences differences) {
    return differences == null
        ? List.of()
        : differences.list().stream().map(DifferenceJson::of).toList();
  }
}
