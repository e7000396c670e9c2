package octopus.gen.trusted.model.term;

/** What a variable stands for. */
public enum Role {
  INPUT,
  /**
   * An unknown function, which both sides share as they do an input. It is only ever the first
   * operand of {@link Operator#APPLY}, and has the width of its result.
   */
  FUNCTION,
  /** A variable of the left store. */
  LEFT,
  /** A variable of the right store. */
  RIGHT,
  /** The bits that the firing state needs. */
  WINDOW,
  /** Bits that are chosen anew each time a state fires. */
  CHOSEN,
  LEFT_BUFFER,
  RIGHT_BUFFER,
  LEFT_ACCEPTED,
  RIGHT_ACCEPTED,
  /** A variable that a TGF binds existentially. */
  BOUND,
  /** An unknown in a query, which never reaches a certificate. */
  FRESH;

  /** Whether both sides see the same value, which never changes. */
  public boolean isShared() {
    return this == INPUT || this == FUNCTION;
  }

  public boolean isBuffer() {
    return this == LEFT_BUFFER || this == RIGHT_BUFFER;
  }
}
