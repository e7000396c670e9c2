package octopus.gen.trusted.model.term;

/**
 * The operators of SMT-LIB that terms are built from. Disjunction is written with the first two.
 */
public enum Operator {
  NOT("not"),
  AND("and"),
  EQUAL("="),
  ITE("ite"),
  CONCAT("concat"),
  EXTRACT("extract"),
  SIGN_EXTEND("sign_extend"),
  /** An unknown function, and then its arguments. */
  APPLY("apply"),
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
  BVSLT("bvslt");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  /** The name in SMT-LIB and in certificates. */
  public String symbol() {
    return symbol;
  }
}
