package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.p4.Reader;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.translate.lower.Formulas;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.type.Codes;

/** Builds claims. */
public final class Claims {
  private Claims() {}

  /**
   * The right parser, sharing with the left one each input that was renamed, widened or respelled.
   * Its automaton is the one to compare.
   */
  public static Lowered aligned(Terms terms, ClaimOptions options, Lowered left, Lowered right) {
    return Alignment.of(terms, options.map(), left, right);
  }

  /** The claim that the options make about two parsers, or a {@code Refusal}. */
  public static Claim of(Terms terms, ClaimOptions options, Lowered left, Lowered right) {
    return of(terms, options, left, right, new ArrayList<>());
  }

  /** The same, adding to {@code warnings} what the user may not expect of it. */
  public static Claim of(
      Terms terms, ClaimOptions options, Lowered left, Lowered right, List<Warning> warnings) {
    left.requireComparable(right);
    Comparisons comparisons = new Comparisons(terms, options, left, right);
    warnings.addAll(comparisons.warnings());
    Term outputs = comparisons.formula();
    Term bothReject = terms.bool(true);
    if (options.compare() == Level.ALL) {
      bothReject =
          terms.and(
              List.of(
                  terms.equal(error(left), error(right)), sameOffset(terms, left, right), outputs));
    }
    if (left.wire() != null && right.wire() != null) {
      outputs = terms.and(outputs, comparisons.samePayload(left.wire(), right.wire()));
    }
    Formulas formulas = new Formulas(terms, left, right);
    List<Term> assumed = new ArrayList<>();
    if (left.wire() != null && right.wire() != null) {
      assumed.add(left.wire().assumption(right.wire()));
    }
    for (ClaimOptions.Formula formula : options.assume()) {
      assumed.add(formulas.ofInputs(parse(formula)));
    }
    return new Claim(
        assumed.isEmpty() ? null : terms.and(assumed),
        terms.and(outputs, terms.and(outcomes(options.require(), formulas))),
        bothReject,
        options.except().isEmpty() ? null : terms.or(outcomes(options.except(), formulas)),
        recorded(options),
        comparisons.outputs(),
        comparisons.omissions());
  }

  /**
   * That two runs with the same error leave the same payload. After PacketTooShort it depends on
   * how the reads are cut, and a parser that keeps no offset has no other error.
   */
  private static Term sameOffset(Terms terms, Lowered left, Lowered right) {
    Variable ours = left.automaton().legend().offset();
    Variable theirs = right.automaton().legend().offset();
    if (ours == null || theirs == null) {
      return terms.bool(true);
    }
    Term tooShort = terms.constant(Codes.WIDTH, Codes.of("PacketTooShort"));
    return terms.or(terms.equal(error(left), tooShort), terms.equal(ours, theirs));
  }

  private static Term error(Lowered parser) {
    return Objects.requireNonNull(parser.automaton().legend().error());
  }

  private static List<Term> outcomes(List<ClaimOptions.Formula> given, Formulas formulas) {
    List<Term> translated = new ArrayList<>();
    for (ClaimOptions.Formula formula : given) {
      translated.add(formulas.ofOutcome(parse(formula)));
    }
    return translated;
  }

  private static Expression parse(ClaimOptions.Formula formula) {
    return Reader.expression(formula.origin(), formula.text());
  }

  /** The options as a certificate records them. */
  public static List<Claim.Option> recorded(ClaimOptions options) {
    List<Claim.Option> recorded = new ArrayList<>();
    recorded.add(new Claim.Option("compare", options.compare().toString()));
    for (String map : options.map()) {
      recorded.add(new Claim.Option("map", map));
    }
    for (String path : options.ignore()) {
      recorded.add(new Claim.Option("ignore", path));
    }
    record("require", options.require(), recorded);
    record("except", options.except(), recorded);
    record("assume", options.assume(), recorded);
    if (options.uninitialisedZero()) {
      recorded.add(new Claim.Option("uninitialised", "zero"));
    }
    Target left = options.left().target();
    Target right = options.right().target();
    if (left != null) {
      recorded.add(new Claim.Option(left == right ? "target" : "left-target", left.toString()));
    }
    if (right != null && right != left) {
      recorded.add(new Claim.Option("right-target", right.toString()));
    }
    if (options.left().fromWire()) {
      recorded.add(new Claim.Option("from-wire", "true"));
    }
    if (options.left().rejectEndlessLoops()) {
      recorded.add(new Claim.Option("endless-loops", "reject"));
    }
    return recorded;
  }

  private static void record(
      String name, List<ClaimOptions.Formula> formulas, List<Claim.Option> recorded) {
    for (ClaimOptions.Formula formula : formulas) {
      recorded.add(new Claim.Option(name, formula.text()));
    }
  }
}
