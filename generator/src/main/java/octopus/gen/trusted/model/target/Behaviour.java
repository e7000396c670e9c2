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
  DROPS_VERIFY,
  /**
   * The compiler resolves each stack's index and each extract state by state, and ends the parse in
   * place of a state where it cannot.
   */
  RESOLVES_STATES,
  /** A varbit that is too long is left out, and the parse ends after its state with no error. */
  LONG_VARBIT_ENDS,
  /** A write may be ORed into what an earlier state wrote. */
  MAY_OR_WRITES,
  /** A field that one state subtracts from a checksum twice counts once. */
  SUBTRACTS_ONCE,
  /** An invalid header holds the fields that an earlier packet left in it. */
  STALE_HEADERS,
  /** An InternetChecksum begins with the sum that the last packet left in it. */
  STALE_CHECKSUMS
}
