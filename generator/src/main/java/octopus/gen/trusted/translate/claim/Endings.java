package octopus.gen.trusted.translate.claim;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.type.Codes;

/** What a claim asks of how two runs end: whether they accept, their errors and their payloads. */
final class Endings {
  private final Terms terms;
  private final Conditions sides;
  private final Excuses excuses;

  Endings(Terms terms, Conditions sides, Excuses excuses) {
    this.terms = terms;
    this.sides = sides;
    this.excuses = excuses;
  }

  Term ofTwoRejects() {
    Lowered left = sides.parser(Side.LEFT);
    Lowered right = sides.parser(Side.RIGHT);
    Term sameError = terms.equal(left.error(), right.error());
    // A parser keeps no offset only if it cannot reject but by running out of packet.
    Term samePayload =
        left.offset() == null || right.offset() == null
            ? terms.bool(true)
            : terms.or(
                List.of(
                    ranShort(Side.LEFT),
                    ranShort(Side.RIGHT),
                    terms.equal(left.offset(), right.offset())));
    return terms.and(unless(Rule.ERROR, sameError), unless(Rule.PAYLOAD, samePayload));
  }

  /**
   * For runs of which only one accepts, or that accept with two payloads.
   *
   * @param all whether the error and the payload of a rejected packet count
   */
  Term ofDisagreement(boolean all) {
    Term left = Side.LEFT.accepted(terms);
    Term right = Side.RIGHT.accepted(terms);
    List<Term> alone = new ArrayList<>(List.of(excuses.of(Rule.ACCEPTANCE)));
    if (all && !alone.get(0).isFalse()) {
      alone.add(terms.ite(left, ofReject(Side.RIGHT), ofReject(Side.LEFT)));
    }
    return terms.ite(terms.and(left, right), excuses.of(Rule.PAYLOAD), terms.and(alone));
  }

  /** For a run that rejects what the other side accepts. */
  private Term ofReject(Side side) {
    Lowered parser = sides.parser(side);
    Term samePayload = terms.bool(true);
    Variable offset = parser.offset();
    if (offset != null && !excuses.of(Rule.PAYLOAD).equals(excuses.of(Rule.ACCEPTANCE))) {
      Variable other = sides.parser(side.other()).offset();
      Term consumed =
          other == null ? sides.observers(side.other()).consumed(offset.width()) : other;
      samePayload = terms.or(ranShort(side), terms.equal(offset, consumed));
    }
    Term sameError = terms.equal(parser.error(), Codes.term(terms, "NoError"));
    return terms.and(unless(Rule.ERROR, sameError), unless(Rule.PAYLOAD, samePayload));
  }

  /**
   * That a run which rejects does so because the packet ended. Its payload then depends on how the
   * reads are cut, and is not compared. A {@code verify} that names the same error is no such end.
   */
  private Term ranShort(Side side) {
    Variable error = sides.parser(side).error();
    Term tooShort = Codes.term(terms, "PacketTooShort");
    return terms.and(
        terms.equal(error, tooShort), terms.not(sides.observers(side).assigned(error, tooShort)));
  }

  private Term unless(String word, Term agrees) {
    return terms.or(excuses.of(word), agrees);
  }
}
