package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.target.Behaviour;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.port.Port;

/** When two fields that are paired hold the same. Those of two widths are compared as numbers. */
final class FieldEquality {
  private final Terms terms;
  private final Semantics leftSemantics;
  private final Semantics rightSemantics;

  /** For what a field on the left held while unwritten, that its partner held the same. */
  private final Map<Variable, Term> startedAlike = new HashMap<>();

  FieldEquality(Terms terms, Semantics left, Semantics right) {
    this.terms = terms;
    this.leftSemantics = left;
    this.rightSemantics = right;
  }

  void notePair(Port.Field left, Port.Field right) {
    if (left.undefined() != null && right.undefined() != null && left.kind().equals(right.kind())) {
      startedAlike.put(left.undefined(), terms.equal(left.undefined(), right.undefined()));
    }
  }

  /** For fields whose headers, if any, are valid. One that neither side wrote is no difference. */
  Term whenPresent(Port.Field left, Port.Field right) {
    Term equal = equal(left, terms.bool(true), right, terms.bool(true));
    if (left.value().width() != right.value().width()
        && left.length() == null
        && left.given() != null
        && right.given() != null) {
      // The wider one may have been given a number that the other cannot hold.
      equal =
          terms.or(
              equal,
              terms.and(
                  terms.equal(left.value(), left.given()),
                  terms.equal(right.value(), right.given())));
    }
    if (leftSemantics.fromWire() && (left.written() == null) != (right.written() == null)) {
      // User metadata is inout in v1model and out on Tofino, and is new with each frame in both.
      return terms.implies(terms.or(wasWritten(left), wasWritten(right)), equal);
    }
    return left.written() == null || right.written() == null
        ? equal
        : terms.implies(terms.or(left.written(), right.written()), equal);
  }

  /** A field that starts as an input, and is written, ends as something else for some input. */
  private Term wasWritten(Port.Field field) {
    if (field.written() != null) {
      return field.written();
    }
    return field.given() instanceof Variable input && field.length() == null
        ? terms.not(terms.equal(field.value(), input))
        : terms.bool(field.touched());
  }

  /**
   * A control that makes a header valid finds in it what the parser assigned to it before. What two
   * paired fields held while unwritten is no difference here either.
   */
  Term whenPrefilled(Port.Field left, Port.Field right) {
    List<Term> premises =
        new ArrayList<>(List.of(terms.or(left.prefill().held(), right.prefill().held())));
    for (Variable source : left.prefill().undefined()) {
      premises.add(startedAlike.getOrDefault(source, terms.bool(true)));
    }
    return terms.implies(
        terms.and(premises),
        equal(left, survives(left, leftSemantics), right, survives(right, rightSemantics)));
  }

  private Term survives(Port.Field field, Semantics semantics) {
    return semantics.behaviours().has(Behaviour.SET_VALID_CLEARS) && field.header() != null
        ? field.header().valid()
        : terms.bool(true);
  }

  /** Each field counts as zero unless it is kept. */
  private Term equal(Port.Field left, Term leftKept, Port.Field right, Term rightKept) {
    Term equal = sameNumber(orZero(left.value(), leftKept), orZero(right.value(), rightKept));
    return left.length() == null || right.length() == null
        ? equal
        : terms.and(
            equal, terms.equal(orZero(left.length(), leftKept), orZero(right.length(), rightKept)));
  }

  private Term orZero(Term value, Term kept) {
    return kept.isTrue() ? value : terms.ite(kept, value, terms.constant(value.width(), 0));
  }

  private Term sameNumber(Term a, Term b) {
    int width = Math.max(a.width(), b.width());
    return a.width() == b.width()
        ? terms.equal(a, b)
        : terms.equal(terms.resize(a, width, false), terms.resize(b, width, false));
  }
}
