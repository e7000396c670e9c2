package octopus.gen.trusted.model.target;

/** One way in which a target settles what P4 leaves open, or departs from what it says. */
public enum Behaviour {
  /** What was never written, user metadata included, is zero. */
  ZEROES_UNINITIALISED,
  /** {@code setValid} clears the fields of an invalid header. */
  SET_VALID_CLEARS,
  /** {@code setValid} leaves them as they are. */
  SET_VALID_KEEPS,
  /** A reject is known by its error alone, so one with no error is an accept. */
  REJECT_ACCEPTS,
  /** A {@code select} in which nothing matches ends the parse with no error. */
  NO_MATCH_ACCEPTS,
  /** A computed length that is not whole bytes is ParserInvalidArgument. */
  WHOLE_BYTE_LENGTHS,
  /** A value set matches exactly, whatever its fields' {@code @match} says. */
  EXACT_VALUE_SETS,
  /** The annotations of Tofino's compiler that change a parser take effect. */
  PARSER_ANNOTATIONS,
  /** The compiler lays out {@code @flexible} fields as it likes. */
  FLEXIBLE_LAYOUT,
  /** The compiler deletes each {@code verify}. */
  DROPS_VERIFY
}
