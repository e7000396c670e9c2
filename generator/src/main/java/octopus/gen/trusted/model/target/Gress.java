package octopus.gen.trusted.model.target;

/** The side of a switch's pipeline that a parser serves. */
public enum Gress {
  INGRESS,
  EGRESS,
  /** The architecture has one parser, of which Tofino's compiler makes a copy for each side. */
  BOTH
}
