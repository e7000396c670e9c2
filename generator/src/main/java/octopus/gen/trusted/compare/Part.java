package octopus.gen.trusted.compare;

import java.util.Locale;
import octopus.gen.trusted.translate.claim.Clause;
import octopus.gen.trusted.translate.claim.Rule;

/** What a claim about a pair of parsers is about. */
public enum Part {
  PARSERS,

  /** The two deparsers that go with them. */
  DEPARSERS,

  /** One parser, which stands on both sides, with its deparser. */
  ROUNDTRIP;

  /** The part whose claim reads a clause, or says why it cannot. */
  static Part of(Clause clause) {
    Rule.Kind kind = clause instanceof Rule rule ? rule.kind() : Rule.Kind.PARSER;
    return kind == Rule.Kind.DEPARSER
        ? DEPARSERS
        : kind == Rule.Kind.ROUNDTRIP ? ROUNDTRIP : PARSERS;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
