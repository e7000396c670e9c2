package octopus.check.kernel;

/** The leaves and operators of the format, and the few more that its conditions are stated with. */
public enum Op {
  /** A bit-vector constant, or with the Boolean sort, true or false. */
  CONST("const"),
  INPUT("input"),
  LEFT("left"),
  RIGHT("right"),
  WINDOW("window"),
  CHOSEN("chosen"),
  LEFT_BUFFER("leftBuffer"),
  RIGHT_BUFFER("rightBuffer"),
  LEFT_ACCEPTED("leftAccepted"),
  RIGHT_ACCEPTED("rightAccepted"),
  BOUND("bound"),
  /** An unknown function, which the term names, of its operands. */
  APPLY("apply"),
  NOT("not"),
  AND("and"),
  OR("or"),
  EQUAL("="),
  ITE("ite"),
  CONCAT("concat"),
  EXTRACT("extract"),
  SIGN_EXTEND("sign_extend"),
  BVNOT("bvnot"),
  BVAND("bvand"),
  BVOR("bvor"),
  BVXOR("bvxor"),
  BVADD("bvadd"),
  BVSUB("bvsub"),
  BVMUL("bvmul"),
  BVUDIV("bvudiv"),
  BVUREM("bvurem"),
  BVSHL("bvshl"),
  BVLSHR("bvlshr"),
  BVASHR("bvashr"),
  BVULT("bvult"),
  BVSLT("bvslt"),
  /** A variable that the checker makes. No certificate can mention one, so none can capture it. */
  FRESH("fresh"),
  /** Binds all its operands but the last, in the last. No certificate can write one. */
  EXISTS("exists");

  private final String symbol;

  Op(String symbol) {
    this.symbol = symbol;
  }

  /** The name in a certificate, which for an operator is also its name in SMT-LIB. */
  public String symbol() {
    return symbol;
  }
}
