package octopus.gen.trusted.compare;

import java.util.List;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.ClaimBuilder;
import octopus.gen.trusted.translate.claim.Clause;
import octopus.gen.trusted.translate.claim.MissingParser;
import octopus.gen.trusted.translate.claim.ParserClaims;
import octopus.gen.trusted.translate.claim.Rule;
import octopus.gen.trusted.translate.deparser.Deparser;
import octopus.gen.trusted.translate.deparser.DeparserClaims;
import octopus.gen.trusted.translate.deparser.RoundTripClaims;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.lower.MainPackage;
import octopus.gen.trusted.translate.lower.TopDeparser;

/** One pair of parsers, translated in terms of its own, with no claim yet. */
public final class LoweredPair {
  private final Pairing pairing;
  private final ParserPair pair;
  private final List<Lowered> parsers;
  private final ClaimBuilder claims;

  /** Translates a pair, or throws a refusal. Two pairs share nothing, so each may have a thread. */
  public LoweredPair(Pairing pairing, ParserPair pair) {
    this.pairing = pairing;
    this.pair = pair;
    Terms terms = new Terms();
    this.parsers = pairing.lowered(pair, terms);
    this.claims =
        switch (pair.part()) {
          case PARSERS ->
              pair.isOneSided()
                  ? new MissingParser(terms, parsers.get(0))
                  : new ParserClaims(terms, parsers.get(0), parsers.get(1));
          case DEPARSERS -> new DeparserClaims(deparser(0), deparser(1));
          case ROUNDTRIP -> new RoundTripClaims(deparser(0));
        };
  }

  private Deparser deparser(int index) {
    Lowered parser = parsers.get(index);
    MainPackage main = new MainPackage(parser.program());
    TopDeparser top = main.deparser(pair.positions().get(index));
    if (top == null) {
      throw new Refusal(
          main.position(),
          "the " + parser.automaton().side() + " parser has no deparser, and the other has one");
    }
    return new Deparser(parser, top);
  }

  Pairing pairing() {
    return pairing;
  }

  ParserPair pair() {
    return pair;
  }

  /** The left parser and then the right one, as far as the pair has them. */
  List<Lowered> parsers() {
    return parsers;
  }

  ClaimBuilder claims() {
    return claims;
  }

  /** Whether a clause is meant for this pair, and it has all that the clause names. */
  boolean has(Clause clause) {
    return isAddressedBy(clause) && claims.has(clause);
  }

  boolean isAddressedBy(Clause clause) {
    return !(clause instanceof Rule rule && rule.parser() != null)
        || pair.places().contains(rule.parser())
        || rule.parser().equals(pair.left())
        || rule.parser().equals(pair.right());
  }
}
