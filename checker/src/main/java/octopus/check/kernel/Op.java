package octopus.check.kernel;

import io.github.cvc5.Kind;

/** The leaves and operators of the format, and the few more that its conditions are stated with. */
public enum Op {
  /** A bit-vector constant, or with the Boolean sort, true or false. */
  CONST("const", 2, Kind.CONST_BITVECTOR),
  INPUT("input", 1, Kind.CONSTANT),
  LEFT("left", 1, Kind.CONSTANT),
  RIGHT("right", 1, Kind.CONSTANT),
  WINDOW("window", 1, Kind.CONSTANT),
  CHOSEN("chosen", 1, Kind.CONSTANT),
  LEFT_BUFFER("leftBuffer", 1, Kind.CONSTANT),
  RIGHT_BUFFER("rightBuffer", 1, Kind.CONSTANT),
  LEFT_ACCEPTED("leftAccepted", 0, Kind.CONSTANT),
  RIGHT_ACCEPTED("rightAccepted", 0, Kind.CONSTANT),
  BOUND("bound", 2, Kind.VARIABLE),
  /** An unknown function, which the term names, of its operands. */
  APPLY("apply", Op.MANY, Kind.APPLY_UF),
  NOT("not", 1, Kind.NOT),
  AND("and", Op.MANY, Kind.AND),
  OR("or", Op.MANY, Kind.OR),
  EQUAL("=", 2, Kind.EQUAL),
  ITE("ite", 3, Kind.ITE),
  CONCAT("concat", Op.MANY, Kind.BITVECTOR_CONCAT),
  EXTRACT("extract", 3, Kind.BITVECTOR_EXTRACT),
  SIGN_EXTEND("sign_extend", 2, Kind.BITVECTOR_SIGN_EXTEND),
  BVNOT("bvnot", 1, Kind.BITVECTOR_NOT),
  BVAND("bvand", 2, Kind.BITVECTOR_AND),
  BVOR("bvor", 2, Kind.BITVECTOR_OR),
  BVXOR("bvxor", 2, Kind.BITVECTOR_XOR),
  BVADD("bvadd", 2, Kind.BITVECTOR_ADD),
  BVSUB("bvsub", 2, Kind.BITVECTOR_SUB),
  BVMUL("bvmul", 2, Kind.BITVECTOR_MULT),
  BVUDIV("bvudiv", 2, Kind.BITVECTOR_UDIV),
  BVUREM("bvurem", 2, Kind.BITVECTOR_UREM),
  BVSHL("bvshl", 2, Kind.BITVECTOR_SHL),
  BVLSHR("bvlshr", 2, Kind.BITVECTOR_LSHR),
  BVASHR("bvashr", 2, Kind.BITVECTOR_ASHR),
  BVULT("bvult", 2, Kind.BITVECTOR_ULT),
  /**
   * A solver is given {@code bvult} with both sign bits flipped. cvc5's rewrite MultSltMult is
   * unsound for a signed comparison of two products, and cvc5 makes no such comparison by itself.
   */
  BVSLT("bvslt", 2, Kind.BITVECTOR_ULT),
  /** A variable that the checker makes. No certificate can mention one, so none can capture it. */
  FRESH("fresh", 1, Kind.CONSTANT),
  /** Binds all its operands but the last, in the last. No certificate can write one. */
  EXISTS("exists", Op.MANY, Kind.EXISTS);

  /** Two or more. */
  static final int MANY = -1;

  /** The name in a certificate, which for an operator is also its name in SMT-LIB. */
  public final String symbol;

  /** How many items follow the symbol in a certificate. */
  final int arity;

  /** What it is in cvc5. */
  final Kind kind;

  Op(String symbol, int arity, Kind kind) {
    this.symbol = symbol;
    this.arity = arity;
    this.kind = kind;
  }
}
