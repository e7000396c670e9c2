package octopus.gen.trusted.read.preprocess;

import static octopus.gen.trusted.read.preprocess.Preprocessed.expand;
import static octopus.gen.trusted.read.source.Refusals.refusalOf;
import static org.assertj.core.api.Assertions.assertThat;

import octopus.gen.trusted.read.p4.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DirectiveTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 + 2 * 3 == 7",
        "(2 & 2 == 2) == 0",
        "7 / -2 == -3 && 7 % -2 == 1",
        "010 == 8 && 0x1F == 31 && 0b11 == 3 && 5UL == 5",
        "-1 < 0 && -1 > 0u && 0xffffffffffffffff > 0",
        "1 << 40 >> 38 == 4 && -8 >> 70 == -1 && 4 << -1 == 2",
        "(0 ? 1 : 0 ? 2 : 3) == 3",
        "~0 == -1 && !5 == 0 && (6 ^ 3 | 8) == 13",
        "1 || 1 / 0",
        "!(0 && 1 % 0)",
        "defined SET && defined(SET) && !defined UNSET && UNSET == 0",
        "SET == 4 && HALF(SET) == 2 && HAS_SET"
      })
  void conditionsFollowC(String condition) {
    String[] defines = {"SET=4", "HALF(x)=(x/2)", "HAS_SET=defined(SET)"};
    String text = "#if %s\nyes\n#endif\n#if !(%s)\nno\n#endif".formatted(condition, condition);
    assertThat(expand(text, defines)).isEqualTo("yes");
  }

  @Test
  void onlyTheFirstBranchThatHoldsIsTaken() {
    assertThat(
            expand(
                """
                #if 0
                  it's "not P4
                  #if 1 / 0
                    #error no
                  #else
                    #include <absent>
                  #endif
                  /*
                #else
                  */
                #elifndef X
                  first
                #elif 1 / 0
                  second
                #else
                  third
                #endif X
                """))
        .isEqualTo("first");
  }

  @Test
  void badConditionalsAreRefusedWhereTheyStand() {
    assertThat(refusalOf(() -> expand("\n#ifdef A\n")))
        .isEqualTo("main.p4:2:2: this #ifdef has no #endif");
    assertThat(refusalOf(() -> expand("#if 1\n"))).endsWith("this #if has no #endif");
    assertThat(refusalOf(() -> expand("#endif"))).endsWith("#endif has no #if");
    assertThat(refusalOf(() -> expand("#if 1\n#else\n#else"))).endsWith("#else comes after #else");
    assertThat(refusalOf(() -> expand("#if 1 / 0"))).endsWith("division by zero in a condition");
    assertThat(refusalOf(() -> expand("#if 8w1"))).contains("'8w1' is not a number that");
    assertThat(refusalOf(() -> expand("#if 1 2"))).contains("expected an operator");
    assertThat(refusalOf(() -> expand("#if"))).contains("expected a number");
    assertThat(refusalOf(() -> expand("#if " + "(".repeat(600)))).contains("nests more than 500");
  }

  @Test
  void errorStopsWithItsText() {
    assertThat(refusalOf(() -> expand("\n#error Don't use -DOLD, please")))
        .isEqualTo("main.p4:2:2: #error Don't use -DOLD, please");
  }

  @Test
  void pragmasWarningsAndStrayHashesArePassedOver() {
    assertThat(
            expand(
                """
                #pragma anything
                #warning it's fine
                #
                ######## a heading
                # 2 headers follow
                a
                {#} b
                """))
        .isEqualTo("a {#} b");
  }

  @Test
  void aHashInTheMiddleOfALineIsRefusedUnlessItsBranchIsNotTaken() {
    assertThat(refusalOf(() -> expand("a; # b;")))
        .startsWith("main.p4:1:4: '#' is in the middle of a line");
    assertThat(refusalOf(() -> expand("a ## b"))).contains("middle of a line");
    assertThat(expand("#if 0\na # b\n#endif\nc // #")).isEqualTo("c");
  }

  @Test
  void aHashAfterACommentStartsNoDirective() {
    assertThat(expand("#if 0\na\n/* c */ #else\nb\n#endif\nc")).isEqualTo("c");
    assertThat(refusalOf(() -> expand("/* c */ #define A"))).contains("middle of a line");
  }

  @Test
  void aLoneQuoteHidesTheRestOfItsLineFromCpp() {
    assertThat(expand("#if 0\nit's /*\n#else\na\n#endif // */")).isEqualTo("a");
    assertThat(expand("\"two\nlines\" N\nN", "N=1")).isEqualTo("\"two\nlines\" N 1");
  }

  @Test
  void aCommentOfAnyLengthIsRead() {
    assertThat(expand("a /*" + "x\n".repeat(Limits.TOKEN_LENGTH) + "*/ b")).isEqualTo("a b");
  }

  @Test
  void aCommentWithALineBreakEndsAPragma() {
    assertThat(Programs.outlines("header h { @pragma p /*\n*/ bit<1> b;\n bit<2> c; }").toString())
        .isEqualTo(Programs.outlines("header h { @pragma p\n bit<1> b;\n bit<2> c; }").toString())
        .isNotEqualTo(Programs.outlines("header h { @pragma p\n bit<2> c; }").toString());
  }

  @Test
  void directivesThatWouldChangeTheProgramAreNotPassedOver() {
    assertThat(refusalOf(() -> expand("#include_next <x>"))).endsWith("is not supported");
    assertThat(refusalOf(() -> expand("#pragma pop_macro(\"X\")"))).endsWith("is not supported");
  }

  @Test
  void lineMarkersSayWhereTheTextCameFrom() {
    assertThat(Preprocessed.of("# 40 \"first.p4\" 1\na\n#line 7\n\nb").places())
        .containsExactly("a@first.p4:40:1", "b@first.p4:8:1");
  }

  @Test
  void continuedLinesAreJoinedAndStillCounted() {
    assertThat(Preprocessed.of("#define A \\ \n 1\nA na\\\nme x // \\\nhidden\n y").places())
        .containsExactly("1@main.p4:3:1", "name@main.p4:3:3", "x@main.p4:4:4", "y@main.p4:6:2");
  }

  @Test
  void theTokensOfP4StayWhole() {
    assertThat(expand("8w0xff&&&1..5|+|=a|-|b++c[0+:2]...\"two\nlines\""))
        .isEqualTo("8w0xff &&& 1 .. 5 |+|= a |-| b ++ c [ 0 +: 2 ] ... \"two\nlines\"");
  }

  @Test
  void anOpenCommentOrStringIsRefusedAtItsStart() {
    assertThat(refusalOf(() -> expand("a /* b\n")))
        .isEqualTo("main.p4:1:3: this comment is never closed");
    assertThat(refusalOf(() -> expand("a \"b\n\\\"")))
        .isEqualTo("main.p4:1:3: this string is never closed");
  }
}
