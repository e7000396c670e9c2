package octopus.gen.trusted.read.p4;

import java.math.BigInteger;
import octopus.gen.trusted.read.preprocess.Token;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Expression.IntegerLiteral;

/** The values of literals. */
final class Literals {
  /** So many digits fit a long in any radix of P4's. */
  private static final int SHORT = 15;

  private static final int MAX_DIGITS = 20_000;

  private Literals() {}

  /** An optional width and {@code w} or {@code s}, an optional radix, and digits. */
  static IntegerLiteral integer(Token token) {
    String text = token.text();
    int letter = Math.max(text.indexOf('w'), text.indexOf('s'));
    int start = letter + 1;
    int radix = text.startsWith("0", start) && start + 1 < text.length() ? radix(text, start) : 0;
    String digits = text.substring(radix == 0 ? start : start + 2).replace("_", "");
    if (digits.length() > MAX_DIGITS) {
      throw new Refusal(
          token.position(),
          "the integer has more than " + MAX_DIGITS + " digits, which is the limit");
    }
    int base = radix == 0 ? 10 : radix;
    try {
      return new IntegerLiteral(
          token.position(),
          digits.length() <= SHORT
              ? BigInteger.valueOf(Long.parseLong(digits, base))
              : new BigInteger(digits, base),
          letter < 0 ? IntegerLiteral.UNSIZED : Integer.parseInt(text, 0, letter, 10),
          letter >= 0 && text.charAt(letter) == 's');
    } catch (NumberFormatException e) {
      throw new Refusal(
          token.position(),
          token.describe() + " is not an integer",
          "integers look like 255, 0xff, 0b1010, 8w255 and 8s0x7f");
    }
  }

  /** The radix that the letter after the zero names, or 0. */
  private static int radix(String text, int zero) {
    return switch (text.charAt(zero + 1)) {
      case 'x', 'X' -> 16;
      case 'd', 'D' -> 10;
      case 'o', 'O' -> 8;
      case 'b', 'B' -> 2;
      default -> 0;
    };
  }

  /** P4 gives escapes no meaning, so they stay as written. */
  static String string(String quoted) {
    return quoted.substring(1, quoted.length() - 1);
  }
}
