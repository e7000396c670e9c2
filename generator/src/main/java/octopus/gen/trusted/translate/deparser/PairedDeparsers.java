package octopus.gen.trusted.translate.deparser;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.claim.Alignment;
import octopus.gen.trusted.translate.claim.Rename;
import octopus.gen.trusted.translate.claim.Renaming;
import octopus.gen.trusted.translate.claim.Renaming.Match;
import octopus.gen.trusted.translate.port.Port;
import org.jspecify.annotations.Nullable;

/**
 * Gives two deparsers the same headers and metadata, paired as their parsers' outputs are. What is
 * paired goes by its name on the left.
 */
final class PairedDeparsers {
  private static final String VALID = ".$valid";

  private final Terms terms;
  private final Map<Side, Deparser> deparsers;

  /** For each side, the inputs that it reads in place of its own. */
  private final Map<Side, Map<Variable, Term>> aliases;

  /** For each side and by its own paths, its inputs; a header's is its validity. */
  private final Map<Side, Map<String, Variable>> inputs =
      Map.of(Side.LEFT, new HashMap<>(), Side.RIGHT, new HashMap<>());

  /** For each side and by its own paths, the other side's paths. */
  private final Map<Side, Map<String, String>> partners =
      Map.of(Side.LEFT, new HashMap<>(), Side.RIGHT, new HashMap<>());

  PairedDeparsers(Deparser left, Deparser right, List<Rename> renames) {
    this.terms = left.parser().terms();
    this.deparsers = Map.of(Side.LEFT, left, Side.RIGHT, right);
    List<Match<Port.Input>> matches =
        new Renaming(renames, left.parser(), right.parser())
            .match(left.inputs().ofParameters(), right.inputs().ofParameters());
    this.aliases =
        Map.of(
            Side.LEFT,
            new HashMap<>(),
            Side.RIGHT,
            new HashMap<>(Alignment.shared(terms, matches)));
    for (Match<Port.Input> match : matches) {
      String ours = note(Side.LEFT, match.left());
      String theirs = note(Side.RIGHT, match.right());
      if (ours != null && theirs != null) {
        of(partners, Side.LEFT).put(ours, theirs);
        of(partners, Side.RIGHT).put(theirs, ours);
      }
    }
    for (Side side : Side.values()) {
      of(deparsers, side).headers().forEach(header -> tieToItsFields(side, header));
    }
  }

  private static <T> T of(Map<Side, T> both, Side side) {
    return Objects.requireNonNull(both.get(side));
  }

  /** Gives the path of an input that comes from the parser, and otherwise null. */
  private @Nullable String note(Side side, Port.@Nullable Input input) {
    if (input == null || input.parameter() >= Deparser.OWN_PARAMETERS) {
      return null;
    }
    String path =
        of(deparsers, side).parser().parameters().get(input.parameter())
            + input.path().replace(VALID, "");
    of(inputs, side).put(path, input.variable());
    return path;
  }

  /**
   * A header with no partner, all of whose fields are in one header of the other side, is valid
   * when that is.
   */
  private void tieToItsFields(Side side, Header header) {
    Variable own = of(inputs, side).get(header.path());
    if (own == null || header.fields().isEmpty() || of(partners, side).containsKey(header.path())) {
      return;
    }
    List<String> theirs =
        header.fields().stream().map(it -> of(partners, side).getOrDefault(it.path(), "")).toList();
    for (Header other : of(deparsers, side.other()).headers()) {
      if (theirs.stream().allMatch(field -> Deviation.names(other.path(), field))) {
        Variable valid = Objects.requireNonNull(of(inputs, side.other()).get(other.path()));
        of(aliases, side).put(own, of(aliases, side.other()).getOrDefault(valid, valid));
      }
    }
  }

  /** What one side emits, over the shared inputs. */
  List<Emission> emissions(Side side) {
    return of(deparsers, side).emissions().stream()
        .map(it -> it.mapped(path -> name(side, path), given(side)))
        .toList();
  }

  /** Puts the shared inputs into a term over one parser's outputs. */
  Function<Term, Term> given(Side side) {
    Substitution anything = of(deparsers, side).anything();
    Substitution shared = new Substitution(terms, of(aliases, side));
    return term -> shared.apply(anything.apply(term));
  }

  /** What has no partner keeps its name, and says whose that is if the left side uses it too. */
  private String name(Side side, String path) {
    boolean taken = of(inputs, Side.LEFT).containsKey(path);
    return side == Side.LEFT
        ? path
        : of(partners, side).getOrDefault(path, taken ? side + "." + path : path);
  }

  /** Whether a pattern, in either side's names, stands for something. */
  boolean names(String pattern, String path) {
    String onTheRight =
        path.startsWith(Side.RIGHT + ".")
            ? path
            : Side.RIGHT + "." + of(partners, Side.LEFT).getOrDefault(path, path);
    return Stream.of(pattern, Side.LEFT + "." + pattern, Side.RIGHT + "." + pattern)
        .anyMatch(
            it -> Deviation.names(it, Side.LEFT + "." + path) || Deviation.names(it, onTheRight));
  }

  /** What a side calls the inputs that it reads. */
  List<Legend.Input> legend(Side side) {
    List<Legend.Input> legend = new ArrayList<>();
    for (Legend.Input input : of(deparsers, side).inputs().legend()) {
      if (of(aliases, side).getOrDefault(input.variable(), input.variable())
          instanceof Variable shared) {
        legend.add(new Legend.Input(input.path(), shared));
      }
    }
    return legend;
  }
}
