package octopus.gen.trusted.translate.claim;

/** A part of a question that names something in the parsers, and so may suit only some of them. */
public sealed interface Clause permits Rename, Ignore, Formula, Rule {
  ClaimOption option();

  /** The option's value, from which the clause can be read again. */
  String text();
}
