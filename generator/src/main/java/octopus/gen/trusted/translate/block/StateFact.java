package octopus.gen.trusted.translate.block;

import octopus.gen.trusted.model.term.Variable;

/** Something that a block does, and that Tofino's compiler decides on by looking at the states. */
public sealed interface StateFact {
  /** The facts that have no parts. */
  enum Plain implements StateFact {
    /** It begins an arm of an {@code if}, which the compiler makes a state of. */
    ARM,
    /** It begins a state with an annotation, which is never merged with another. */
    ANNOTATED,
    /** It begins a state with {@code @dont_unroll}. */
    DONT_UNROLL,
    /** Its first branch ends the parse at a {@code @max_loop_depth}. */
    LIMITS_DEPTH
  }

  /** It extracts a header that is in no stack. */
  record Extracts(Variable valid) implements StateFact {}

  /** Its first branch rejects if the stack has no {@code next}, or else no {@code last}. */
  record Checks(Variable index, int size, boolean next) implements StateFact {}

  /** It names an element of a stack by a constant. */
  record Names(Variable index, int element) implements StateFact {}

  /** It gives some bits of a field a value, which may be a plain zero. */
  record Writes(Variable field, Variable mark, int low, int width, boolean zero)
      implements StateFact {}
}
