package octopus.gen.trusted.read.preprocess;

import static octopus.gen.trusted.read.preprocess.Preprocessed.expand;
import static octopus.gen.trusted.read.source.Refusals.refusalOf;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MacroTest {
  @Test
  void aLaterDefinitionReplacesAnEarlierOne() {
    assertThat(expand("#define W 8\nW\n#define W 16\nW\n#undef W\nW")).isEqualTo("8 16 W");
  }

  @Test
  void definesFromTheCommandLineMayHaveValuesAndParameters() {
    assertThat(expand("A B C F(2)", "A", "B=x=y", "C=", "F(n)=n+n")).isEqualTo("1 x = y 2 + 2");
    assertThat(refusalOf(() -> expand("", "9=1"))).startsWith("-D9: a macro's definition");
    assertThat(refusalOf(() -> expand("", "=x"))).endsWith("-D needs a name");
  }

  @Test
  void namesInStringsCommentsAndNumbersAreNotExpanded() {
    assertThat(expand("#define w5 no\n\"w5\" 8w5 /* w5 */ // w5")).isEqualTo("\"w5\" 8w5");
  }

  @Test
  void aNumberOfCRunsOnThroughDotsAndTheSignOfAnExponent() {
    assertThat(expand("1..N 1 ..N N..N 0xE+N 0xF+N", "N=3"))
        .isEqualTo("1 .. N 1 .. 3 3 .. 3 0xE + N 0xF + 3");
  }

  @Test
  void aCommentOrADirectiveKeepsAMacroFromItsArguments() {
    assertThat(expand("F /* c */ (1) F\n#undef X\n(2) F\n(3 // c\n) 4", "F(x)=x"))
        .isEqualTo("F ( 1 ) F ( 2 ) 3 4");
  }

  @Test
  void onlyAnArgumentThatIsLeftOutTakesItsCommaAlong() {
    assertThat(expand("B(1) B(1,) C()", "B(x,r...)=(x,##r)", "C(r...)=(0,##r)"))
        .isEqualTo("( 1 ) ( 1 , ) ( 0 )");
  }

  @Test
  void cppsOwnMacrosAreDefined() {
    assertThat(expand("__ASSEMBLER__ __STDC__\n#if defined __TIME__\na\n#endif"))
        .isEqualTo("1 1 a");
    assertThat(refusalOf(() -> expand("#if __has_include(<a>)"))).endsWith("is not supported");
  }

  @Test
  void aFunctionLikeMacroNeedsItsParentheses() {
    assertThat(
            expand(
                """
                #define F(a, b) b a
                #define G (a)
                F; F
                  ((1, 2),
                   3) G F(,)
                """))
        .isEqualTo("F ; 3 ( 1 , 2 ) ( a )");
  }

  @Test
  void aMacroIsNotExpandedInsideItself() {
    assertThat(
            expand(
                """
                #define port meta.port
                #define PING PONG 1
                #define PONG PING 2
                #define SAME(x) x
                SAME(SAME(port)) PING
                """))
        .isEqualTo("meta . port PING 2 1");
  }

  @Test
  void aReplacementMayTakeItsArgumentsFromWhatFollows() {
    assertThat(expand("#define TWICE(x) x x\n#define ALIAS TWICE\nALIAS(a)")).isEqualTo("a a");
  }

  @Test
  void pastingTakesArgumentsAsWrittenAndExpandsTheResult() {
    assertThat(
            expand(
                """
                #define W 8
                #define W_t named
                #define JOIN(a, b) a ## b
                #define SIZED(w, v) JOIN(w, v)
                #define THREE(a, b, c) x a##b##c
                JOIN(W, _t) SIZED(W, w1) JOIN(, b) JOIN(a b, c d) THREE(1,,3) THREE(,,)
                """))
        .isEqualTo("named 8w1 b a bc d x 13 x");
  }

  @Test
  void aPasteThatMakesNoSingleTokenLeavesTwo() {
    assertThat(expand("#define F(h) hdr.##h##.next /##/\nF(vlan)"))
        .isEqualTo("hdr . vlan . next / /");
  }

  @Test
  void stringisingKeepsSpacesAndEscapesQuotes() {
    assertThat(expand("#define S(x) #x\nS( a.b  + \"c\\n\" )"))
        .isEqualTo("\"a.b + \\\"c\\\\n\\\"\"");
  }

  @Test
  void variadicMacrosTakeTheRestOfTheArguments() {
    assertThat(
            expand(
                """
                #define A(x, ...) x(__VA_ARGS__)
                #define B(x, rest...) (x, ## rest)
                #define C(x, ...) (x __VA_OPT__(,) __VA_ARGS__)
                A(f, 1, 2) A(g) B(1) B(1, 2) C(3) C(3, 4)
                """))
        .isEqualTo("f ( 1 , 2 ) g ( ) ( 1 ) ( 1 , 2 ) ( 3 ) ( 3 , 4 )");
  }

  @Test
  void conditionalsWorkInsideArguments() {
    assertThat(expand("#define F(x) [x]\nF(\n#ifdef NO\na\n#else\nb\n#endif\n)"))
        .isEqualTo("[ b ]");
  }

  @Test
  void predefinedMacrosNameNoFolder() {
    assertThat(expand("\n__FILE__ __LINE__ __COUNTER__ __COUNTER__"))
        .isEqualTo("\"main.p4\" 2 0 1");
  }

  @Test
  void aBodyIsPlacedAtTheUseAndAnArgumentWhereItIsWritten() {
    assertThat(Preprocessed.of("#define F(x) (x)\n  F(\n a)").places())
        .containsExactly("(@main.p4:2:3", "a@main.p4:3:2", ")@main.p4:2:3");
  }

  @Test
  void badDefinitionsAndCallsAreRefusedWhereTheyStand() {
    assertThat(refusalOf(() -> expand("#define F(a) a\n F(1, 2)")))
        .isEqualTo("main.p4:2:2: macro 'F' takes 1 argument but is given 2");
    assertThat(refusalOf(() -> expand("#define F(a) a\nF(1")))
        .isEqualTo("main.p4:2:1: the arguments of macro 'F' are never closed");
    assertThat(refusalOf(() -> expand("#define F(a, a)"))).contains("two parameters called 'a'");
    assertThat(refusalOf(() -> expand("#define F(a,)"))).contains("parameters must be names");
    assertThat(refusalOf(() -> expand("#define F a ##"))).contains("'##' cannot start or end");
  }

  @Test
  void expansionThatDoublesAtEachStepIsStopped() {
    StringBuilder text = new StringBuilder("#define M0\n");
    for (int i = 1; i <= 60; i++) {
      text.append("#define M%d M%d M%d\n".formatted(i, i - 1, i - 1));
    }
    assertThat(refusalOf(() -> expand(text + "M60")))
        .isEqualTo(
            "main.p4:62:1: the program, with its macros expanded, has more than 2000000 tokens,"
                + " which is the limit");
  }

  @Test
  void aTokenThatDoublesAtEachStepIsStopped() {
    String macros = "#define P(a) a##a\n#define D(a) P(a)\n";
    assertThat(refusalOf(() -> expand(macros + "D(".repeat(40) + "x" + ")".repeat(40))))
        .contains("a token is longer than 65536 characters");
  }

  @Test
  void aLongTokenCountsByItsLengthAtEachUse() {
    String text = "#define LONG " + "9".repeat(10_000) + "\n" + "LONG ".repeat(300);
    assertThat(refusalOf(() -> expand(text))).contains("more than 2000000 tokens");
  }

  @Test
  void callsThatNestWithoutEndAreStopped() {
    String calls = "F(".repeat(600) + ")".repeat(600);
    assertThat(refusalOf(() -> expand("#define F(a) a\n" + calls))).contains("nest more than 500");
  }
}
