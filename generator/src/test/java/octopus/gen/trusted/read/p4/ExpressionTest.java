package octopus.gen.trusted.read.p4;

import static octopus.gen.trusted.read.source.Refusals.refusalOf;
import static org.assertj.core.api.Assertions.assertThat;

import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Outline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  private static String outline(String text) {
    return Outline.of(Reader.expression("--require", text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "  is  ",
      textBlock =
          """
          a & b == c  is  ((a & b) == c)
          a < b | c ^ d & e  is  (a < (b | (c ^ (d & e))))
          a || b && c != d >= e  is  (a || (b && (c != (d >= e))))
          a & b << c + d * e  is  (a & (b << (c + (d * e))))
          a - b ++ c |+| d |-| e  is  ((((a - b) ++ c) |+| d) |-| e)
          a * b / c % d >> e > f  is  (((((a * b) / c) % d) >> e) > f)
          !a.b == -~+c[1]  is  ((!a.b) == (-(~(+Index(c 1)))))
          a ? b : (c ? d : e)  is  Conditional(a b Conditional(c d e))
          a || b ? c : d ? e : f  is  Conditional((a || b) c Conditional(d e f) chained)
          (bit<8>) a.b + 1  is  (Cast(bit<8> a.b) + 1)
          (bit<(2 * W)>)(int<4>) -a  is  Cast(bit<(2 * W)> Cast(int<4> (-a)))
          """)
  void operatorsGroupAsInP4(String text, String expected) {
    assertThat(outline(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "  is  ",
      textBlock =
          """
          010 + 0o10 + 0B1_0 + 0d10 + 0XfF  is  ((((10 + 8) + 2) + 10) + 255)
          8w0xff ++ 4s3 ++ 0w0  is  ((8w255 ++ 4s3) ++ 0w0)
          72w0xff_ffff_ffff_ffff_ffff  is  72w4722366482869645213695
          f("a b", true, error.NoMatch, .g, _)  is  Call(f [StringLiteral(a b), true, error.NoMatch, .g, DontCare])
          a[7:4][i +: 2]  is  OffsetSlice(Slice(a 7 4) i 2)
          f(x = 1, y = a == b)  is  Call(f [x=1, y=(a == b)])
          {1, {}, 2,}  is  ListOf([1, ListOf, 2])
          {1, ...}  is  ListOf([1] rest)
          {a = {#}, b = ..., ...}  is  Struct([Entry(a Invalid), Entry(b Default)] rest)
          state.type.key.apply(entries, list)  is  Call(state.type.key.apply [entries, list])
          p.lookahead<tuple<bit<8>, H<bit<4>>>>()[0]  is  Index(Call(p.lookahead [Tuple([bit<8>, H[bit<4>]])]) 0)
          p.extract<H[2]>(_)  is  Call(p.extract [Array(H 2)] [DontCare])
          """)
  void eachFormOfOperandIsRead(String text, String expected) {
    assertThat(outline(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "  is  ",
      textBlock =
          """
          (T) - 1  is  Cast(T (-1))
          (v) - 1  is  (v - 1)
          (T).v  is  Cast(T .v)
          (v).f  is  v.f
          (T.A) + 1  is  (T.A + 1)
          (T[2]) {}  is  Cast(Array(T 2) ListOf)
          (v[2]) + 1  is  (Index(v 2) + 1)
          (Undeclared) v  is  Cast(Undeclared v)
          (undeclared) - v  is  (undeclared - v)
          f(v < T, T > (1))  is  Call(f [Call(v [T, T] [1])])
          f(v < v, v > (1))  is  Call(f [(v < v), (v > 1)])
          v < v >> (1)  is  (v < (v >> 1))
          """)
  void declarationsTellCastsAndTypeArgumentsFromOperators(String text, String expected) {
    Declaration last = Programs.last("typedef bit T; const T v = 0; const T c = " + text + ";");
    assertThat(Outline.of(((Declaration.Constant) last).value())).isEqualTo(expected);
  }

  @Test
  void aValueHidesATypeOnlyInItsScope() {
    assertThat(
            Programs.outlines(
                    """
                    typedef bit T;
                    void f(in bit T) { x = (T) - 1; x = (.T) - 2; }
                    void g<U>() { { bit T; x = (T) - 3; } x = (T) - 4; x = (U) - 5; }
                    const bit c = (U) - 6;
                    """)
                .toString())
        .contains("(T - 1)", "Cast(.T (-2))", "(T - 3)", "Cast(T (-4))", "Cast(U (-5))", "(U - 6)");
  }

  @Test
  void anExpressionMaySpanLinesAndIsPlacedInItsOrigin() {
    assertThat(Reader.expression("claim.txt", "a // first\n  && b\n").position())
        .isEqualTo(new Position("claim.txt", 2, 3));
  }

  @Test
  void nothingInAnExpressionIsPassedOver() {
    assertThat(refusalOf(() -> outline("a = b")))
        .isEqualTo("--require:1:3: syntax error: expected an operator or the end but found '='");
    assertThat(refusalOf(() -> outline("a # && b"))).endsWith("but found '#'");
    assertThat(refusalOf(() -> outline("a @b"))).endsWith("but found '@'");
    assertThat(refusalOf(() -> outline("a &&"))).endsWith("an expression but found the end");
    assertThat(refusalOf(() -> outline("{a = 1, 2}"))).contains("every value has a name or none");
  }

  @Test
  void anIntegerWithoutEndIsRefused() {
    assertThat(refusalOf(() -> outline("9".repeat(20_001)))).contains("more than 20000 digits");
  }

  @ParameterizedTest
  @CsvSource({"0x", "8w", "0b12", "12ab", "8w4w2", "0x8w1", "99999999999w1"})
  void aMalformedIntegerIsRefused(String text) {
    assertThat(refusalOf(() -> outline(text))).contains("'" + text + "' is not an integer");
  }
}
