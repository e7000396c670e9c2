package octopus.gen.trusted.model.automaton;

import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/** One of the two parsers that are compared. */
public enum Side {
  LEFT,
  RIGHT;

  /** The role of this side's store variables. */
  public Role store() {
    return this == LEFT ? Role.LEFT : Role.RIGHT;
  }

  /** Whether this side accepted, for use in a claim. */
  public Variable accepted(Terms terms) {
    return terms.variable(
        this == LEFT ? Role.LEFT_ACCEPTED : Role.RIGHT_ACCEPTED, "", Term.BOOLEAN);
  }

  /** The bits that this side has been given and has not consumed. */
  public Variable buffer(Terms terms, int length) {
    return terms.variable(this == LEFT ? Role.LEFT_BUFFER : Role.RIGHT_BUFFER, "", length);
  }

  public Side other() {
    return this == LEFT ? RIGHT : LEFT;
  }

  @Override
  public String toString() {
    return this == LEFT ? "left" : "right";
  }
}
