package octopus.gen.trusted.read.p4;

import static octopus.gen.trusted.read.source.Refusals.refusalOf;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxErrorTest {
  private static String error(String text) {
    return refusalOf(() -> Programs.declarations(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "  expects  ",
      quoteCharacter = '`',
      textBlock =
          """
          headr H {}  expects  '(' but found '{'
          }  expects  a declaration but found '}'
          header H { 8 x; }  expects  a field or '}' but found '8'
          header H { bit<8 x; }  expects  '>' but found 'x'
          header H { bit<> x; }  expects  '(' or '.' or a name or a number but found '>'
          const 1 x = 1;  expects  a type but found '1'
          const bit x = ;  expects  an expression but found ';'
          const bit x = “a”;  expects  an expression but found the character U+201C
          enum E { A B }  expects  ',' or '}' but found 'B'
          parser P(in bit a in bit b);  expects  ',' or ')' but found 'in'
          parser P() { state a { x; } }  expects  '=' or '(' but found ';'
          parser P() { state a { f() g(); } }  expects  ';' but found 'g'
          parser P() { state a { if (x) } }  expects  a statement but found '}'
          parser P() { state a { state b {} }  expects  a statement, 'transition' or '}' but found 'state'
          parser P() { state a { transition b; f(); } }  expects  '}' after the transition but found 'f'
          parser P() { state a { transition select(x) { : b; } } }  expects  a case or '}' but found ':'
          parser P() { state a {} bit x; }  expects  a state or '}' but found 'bit'
          parser P() { state a {}  expects  a state or '}' but found the end
          """)
  void anErrorSaysWhatWasExpectedAndWhatWasFound(String text, String expected) {
    assertThat(error(text)).endsWith("syntax error: expected " + expected);
  }

  @Test
  void aMissingSemicolonIsTracedToTheLineBefore() {
    assertThat(error("header H {\n  bit a\n  bit b;\n}"))
        .isEqualTo(
            """
            p:3:3: syntax error: expected ';' but found 'bit'
            it may be missing after 'a' at p:2:7\
            """);
  }

  @Test
  void aKeywordInPlaceOfANameIsCalledOne() {
    assertThat(error("struct S { bit header; }")).endsWith("\n'header' is a keyword of P4");
  }

  @Test
  void whatIsSteppedOverMustStillBeClosed() {
    assertThat(error("control C() {\n apply {\n}")).isEqualTo("p:1:13: this '{' is never closed");
    assertThat(error("@a(( ) header H {}"))
        .isEqualTo("p:1:1: this annotation's '(' is never closed");
  }

  @Test
  void anErrorInAMacroPointsAtItsUse() {
    assertThat(error("#define FIELD bit<8> 1;\nheader H {\n  FIELD\n}")).startsWith("p:3:3: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "  then  ",
      textBlock =
          """
          const bit x =  then  (
          const bit x =  then  -
          const bit x =  then  {
          const bit x =  then  a[
          const bit x =  then  (bit)
          const bit x =  then  a ? b :
          const bit x = f<  then  T<
          typedef  then  tuple<
          typedef T  then  [1]
          void f()  then  {
          void f() {  then  if (a) {} else
          """)
  void nestingWithoutEndIsStopped(String start, String repeated) {
    assertThat(error(start + (" " + repeated).repeat(20_000))).contains("nests more than 500 deep");
  }

  @ParameterizedTest
  @CsvSource({"+ a", ".a", "[0]"})
  void aRowOfOperationsWithoutEndIsStopped(String repeated) {
    assertThat(error("const bit x = a" + repeated.repeat(20_000))).contains("10000 operations");
  }

  @Test
  void aCommaAfterTheLastParameterIsNamedWithTheDialectThatAllowsIt() {
    assertThat(refusalOf(() -> Programs.declarations("parser P(in bit a,\n);")))
        .endsWith(
            "take out the comma at p:1:18: Oxide's x4c allows one before ')', but P4_16 does not");
  }
}
