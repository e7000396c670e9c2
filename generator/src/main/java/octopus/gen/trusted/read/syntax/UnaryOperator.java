package octopus.gen.trusted.read.syntax;

/** P4's prefix operators. */
public enum UnaryOperator {
  NOT("!"),
  COMPLEMENT("~"),
  NEGATE("-"),
  PLUS("+");

  private final String symbol;

  UnaryOperator(String symbol) {
    this.symbol = symbol;
  }

  /** How P4 writes it. */
  public String symbol() {
    return symbol;
  }
}
