package octopus.gen.trusted.read.bmv2;

import static octopus.gen.trusted.read.bmv2.Bmv2Text.binary;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.choice;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.doing;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.extract;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.extractNext;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.field;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.header;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.list;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.meta;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.named;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.number;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.on;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.op;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.otherwise;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.primitive;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.program;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.run;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.set;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.state;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.states;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.transition;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.typed;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.unary;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.wrapped;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;

/** The expected outcomes are worked out from behavioral-model's source. */
class ParserOperationsTest {
  private static final String ABORTS = "reject SwitchAborts";
  private static final String LAST = typed("stack_field", "['s', 'v']");

  @Test
  void keysArePaddedToBytesAndAOneInThePaddingNeverMatches() {
    Snippet parser =
        program(
            states(
                state(
                    "start",
                    extract("n"),
                    list(field("n", "hi"), field("n", "lo")),
                    list(
                        on("0x110002", null, "one"),
                        on("0x010002", null, "two"),
                        on("0xf30000", "0x0f0000", "one"))),
                state("one", extract("a"), "", ""),
                state("two", extract("b"), "", "")));
    assertThat(parser.run("1002 ff").valid()).isEqualTo("hdr.b hdr.n");
    assertThat(parser.run("3abc ff").valid()).isEqualTo("hdr.a hdr.n");
    assertThat(parser.run("1003 ff").ending()).isEqualTo("accept 16");
  }

  @Test
  void theLastDefaultIsTriedLastWhereverItIsWritten() {
    String old = "{'value': 'default', 'mask': null, 'next_state': 'more'}";
    String transitions = list(otherwise(null), old, "{'value': '0x01', 'next_state': null}");
    Snippet parser =
        program(
            states(
                state("start", extract("a"), field("a", "v"), transitions),
                state("more", extract("b"), "", "")));
    assertThat(parser.run("01 00").ending()).isEqualTo("accept 8");
    assertThat(parser.run("02 00").ending()).isEqualTo("accept 16");
  }

  @Test
  void statesMayHaveAnyNameAndTheFirstMayBeEnteredAgain() {
    String loop =
        state(
            "start", extractNext("s"), LAST, list(on("0x01", null, "start"), otherwise("accept")));
    Snippet parser = program(states(loop, state("accept", extract("a"), "", "")));
    assertThat(parser.run("01 00 ff").valid()).isEqualTo("hdr.a hdr.s[0] hdr.s[1]");
    assertThat(parser.run("01 01 01").ending()).isEqualTo("reject StackOutOfBounds");
  }

  @Test
  void aLookaheadHasAnOffsetAndFitsItsField() {
    Snippet.Result result =
        run(
            "12 34 f6",
            op("set", meta("x"), typed("lookahead", "[4, 16]")),
            op("set", meta("signed"), typed("lookahead", "[16, 8]")),
            set(meta("y"), unary("b2d", binary(meta("signed"), "<", number(0)))));
    assertThat(result.ending()).isEqualTo("accept 0");
    assertThat(result.value("meta.x")).isEqualTo("0x4f");
    assertThat(result.value("meta.y")).isEqualTo("0x1");
    assertThat(run("12", op("set", meta("x"), typed("lookahead", "[0, 9]"))).ending())
        .isEqualTo("reject PacketTooShort");
  }

  @Test
  void verifyGivesTheFilesOwnErrorAndWithNoErrorAccepts() {
    String odd = binary(binary(field("a", "v"), "&", number(1)), "==", number(0));
    assertThat(run("01", extract("a"), op("verify", odd, number(9))).ending())
        .isEqualTo("reject Odd");
    assertThat(run("01", extract("a"), op("verify", odd, "9")).ending()).isEqualTo("reject Odd");
    assertThat(run("01", extract("a"), op("verify", odd, number(1)), extract("b")).ending())
        .isEqualTo("accept 8");
    Snippet computed = program(doing(extract("a"), op("verify", odd, field("a", "v"))));
    assertThat(computed.run("09").ending()).isEqualTo("reject Odd");
    assertThat(computed.run("0b").ending()).isEqualTo(ABORTS);
    assertThat(computed.run("0a").ending()).isEqualTo("accept 8");
  }

  @Test
  void theCursorMovesByWholeBytesOnly() {
    Snippet parser = program(doing(extract("a"), op("shift", "1"), op("advance", field("a", "v"))));
    assertThat(parser.run("08 00 00").ending()).isEqualTo("accept 24");
    assertThat(parser.run("09 00").ending()).isEqualTo("reject ParserInvalidArgument");
    assertThat(parser.run("10 00 00").ending()).isEqualTo("reject PacketTooShort");
  }

  @Test
  void aLengthIsNotCutToThirtyTwoBits() {
    String length = wrapped(binary(field("a", "v"), "<<", number(32)));
    Snippet parser = program(doing(extract("a"), op("advance", length)));
    assertThat(parser.run("00").ending()).isEqualTo("accept 8");
    assertThat(parser.run("01").ending()).isEqualTo("reject PacketTooShort");
  }

  @Test
  void aVariableExtractTestsBytesThenThePacketThenTheHeader() {
    Snippet parser = program(doing(extract("a"), extract("v", field("a", "v"))));
    assertThat(parser.run("10 01 abcd").value("hdr.v.data")).isEqualTo("0xabcd");
    assertThat(parser.run("21").ending()).isEqualTo("reject ParserInvalidArgument");
    assertThat(parser.run("20 01 abcdef").ending()).isEqualTo("reject PacketTooShort");
    assertThat(parser.run("20 01 abcdef01").ending()).isEqualTo("reject HeaderTooShort");
  }

  @Test
  void aSecondVariableExtractCountsTheOldLengthToo() {
    Snippet parser =
        program(doing(extract("a"), extract("v", number(16)), extract("v", field("a", "v"))));
    assertThat(parser.run("08 00aaaa 00bb").ending()).isEqualTo("reject PacketTooShort");
    assertThat(parser.run("08 00aaaa 00bb cccc").ending()).isEqualTo("accept 48");
    assertThat(parser.run("10 00aaaa 00bbbb cccc").ending()).isEqualTo("reject HeaderTooShort");
  }

  @Test
  void aHeaderOfTheOlderLanguageGivesItsOwnLength() {
    assertThat(run("c0 abcd ef", extract("o")).value("hdr.o.data")).isEqualTo("0xabcd");
    assertThat(run("40", extract("o")).ending()).isEqualTo("accept 8");
    assertThat(run("00", extract("o")).ending()).isEqualTo(ABORTS);
  }

  @Test
  void addingAnInvalidHeaderClearsItUnlessItIsAddedFast() {
    String remove = primitive("remove_header", header("a"));
    String add = primitive("add_header", header("a"));
    assertThat(run("07", extract("a"), add).value("hdr.a.v")).isEqualTo("0x7");
    assertThat(run("07", extract("a"), remove, add).value("hdr.a.v")).isEqualTo("0x0");
    String fast = primitive("add_header_fast", header("a"));
    assertThat(run("07", extract("a"), remove, fast).value("hdr.a.v")).isEqualTo("0x7");
  }

  @Test
  void copyingAnInvalidHeaderLeavesTheFields() {
    String copy = primitive("assign_header", header("a"), header("b"));
    Snippet.Result result = run("07", extract("a"), copy, set(meta("x"), field("a", "v")));
    assertThat(result.valid()).isEmpty();
    assertThat(result.value("meta.x")).isEqualTo("0x7");
    assertThat(run("09", extract("b"), copy).value("hdr.a.v")).isEqualTo("0x9");
  }

  @Test
  void copyingAStackTakesItsNextIndexAndOnlyItsValidElements() {
    Snippet.Result result =
        run(
            "01 02 03 04",
            extractNext("s"),
            extractNext("s"),
            extractNext("t"),
            primitive(
                "assign_header_stack", named("header_stack", "s"), named("header_stack", "t")),
            set(meta("x"), field("s[1]", "v")),
            extractNext("s"));
    assertThat(result.value("meta.x")).isEqualTo("0x2");
    assertThat(result.value("hdr.s[0].v") + result.value("hdr.s[1].v")).isEqualTo("0x30x4");
  }

  @Test
  void whatFallsOffAStackTurnsUpInvalidAtItsOtherEnd() {
    String fill = list(extractNext("s"), extractNext("s"), extractNext("s"));
    String stack = named("header_stack", "s");
    Snippet.Result popped =
        run(
            "010203",
            fill,
            primitive("pop", stack, number(1)),
            set(meta("x"), field("s[2]", "v")),
            set(meta("y"), LAST));
    assertThat(popped.valid()).isEqualTo("hdr.s[0] hdr.s[1]");
    assertThat(popped.value("meta.x") + popped.value("meta.y")).isEqualTo("0x10x3");
    Snippet.Result pushed =
        run(
            "010203",
            fill,
            primitive("push", stack, number(2)),
            set(meta("x"), field("s[0]", "v")),
            set(meta("y"), field("s[1]", "v")));
    assertThat(pushed.valid()).isEqualTo("hdr.s[2]");
    assertThat(pushed.value("meta.x") + pushed.value("meta.y") + pushed.value("hdr.s[2].v"))
        .isEqualTo("0x30x20x1");
  }

  @Test
  void aUnionThatFallsOffAStackStaysValid() {
    String next = op("extract", typed("union_stack", "['us', 'b']"));
    Snippet.Result result =
        run("07", next, primitive("pop", named("header_union_stack", "us"), number(1)));
    assertThat(result.valid()).isEqualTo("hdr.us[1].b");
    assertThat(result.value("hdr.us[1].b.v")).isEqualTo("0x7");
  }

  @Test
  void removingOneMemberOfAUnionLeavesAnother() {
    assertThat(run("07", extract("u.b"), primitive("remove_header", header("u.n"))).valid())
        .isEqualTo("hdr.u.b");
    assertThat(run("07 0000", extract("u.b"), extract("u.n")).valid()).isEqualTo("hdr.u.n");
    String copy =
        primitive("assign_union", named("header_union", "us[1]"), named("header_union", "u"));
    assertThat(run("07", extract("u.b"), copy).valid()).isEqualTo("hdr.u.b hdr.us[1].b");
  }

  @Test
  void aKeyMayBeAFieldOfTheLastUnion() {
    String next = op("extract", typed("union_stack", "['us', 'n']"));
    String key = typed("union_stack_field", "['us', 'n', 'hi']");
    Snippet parser = program(states(state("start", next, key, on("0x01", null, "start"))));
    assertThat(parser.run("1000 2000 3000").valid()).isEqualTo("hdr.us[0].n hdr.us[1].n");
  }

  @Test
  void twoInvalidHeadersAreNotEqual() {
    String equal = set(meta("x"), unary("b2d", binary(header("a"), "==", header("b"))));
    assertThat(run("", equal).value("meta.x")).isEqualTo("0x0");
    assertThat(run("0707", extract("a"), extract("b"), equal).value("meta.x")).isEqualTo("0x1");
    assertThat(run("0708", extract("a"), extract("b"), equal).value("meta.x")).isEqualTo("0x0");
  }

  @Test
  void whatWouldStopTheSwitchEndsTheRunWithAnErrorOfItsOwn() {
    assertThat(run("", set(meta("x"), LAST)).ending()).isEqualTo(ABORTS);
    assertThat(run("", primitive("assert", number(0))).ending()).isEqualTo(ABORTS);
    String element =
        binary(named("header_stack", "s"), "dereference_header_stack", field("a", "v"));
    String write = primitive("assign", wrapped(binary(element, "access_field", "0")), number(5));
    String read = set(meta("x"), field("s[2]", "v"));
    assertThat(run("02", extract("a"), write, read).value("meta.x")).isEqualTo("0x5");
    assertThat(run("03", extract("a"), write).ending()).isEqualTo(ABORTS);
  }

  @Test
  void onlyTheConditionalOperatorSkipsAnOperand() {
    String some = binary(unary("size_stack", named("header_stack", "s")), ">", number(0));
    assertThat(run("", set(meta("x"), choice(some, LAST, number(4)))).value("meta.x"))
        .isEqualTo("0x4");
    String both = unary("b2d", binary(some, "and", unary("d2b", LAST)));
    assertThat(run("", set(meta("x"), both)).ending()).isEqualTo(ABORTS);
  }

  @Test
  void theLastIndexOfAnEmptyStackIsTheLargestSize() {
    String index = set(meta("wide"), unary("last_stack_index", named("header_stack", "s")));
    assertThat(run("", index).value("meta.wide")).isEqualTo("0xffffffffffffffff");
    assertThat(run("00", extractNext("s"), index).value("meta.wide")).isEqualTo("0x0");
  }

  @Test
  void theOlderPrimitivesComputeAndAFieldMaySaturate() {
    Snippet.Result result =
        run(
            "f0",
            extractNext("s"),
            primitive("add", meta("x"), LAST, number(0x20)),
            primitive("add", meta("clamped"), LAST, number(0x20)),
            primitive("subtract_from_field", LAST, number(1)),
            primitive("no_op"));
    assertThat(result.value("meta.x") + result.value("meta.clamped")).isEqualTo("0x100xff");
    assertThat(result.value("hdr.s[0].v")).isEqualTo("0xef");
  }

  @Test
  void anAliasIsItsField() {
    Snippet parser = program(doing(op("set", meta("x"), field("old", "port"))));
    assertThat(parser.run("", Map.of("standard_metadata.ingress_port", 0x105)).value("meta.x"))
        .isEqualTo("0x5");
  }

  @Test
  void aValueSetHoldsKeysWithoutTheirPadding() {
    String known = transition("parse_vset", "P.known", null, "more");
    Snippet parser =
        program(
            states(
                state("start", extract("n"), list(field("n", "hi"), field("n", "lo")), known),
                state("more", extract("a"), "", "")));
    Map<String, Integer> entry = Map.of("known[1].$used", 1, "known[1]", 0x1234);
    assertThat(parser.run("1234 00", entry).ending()).isEqualTo("accept 24");
    assertThat(parser.run("1235 00", entry).ending()).isEqualTo("accept 16");
  }

  @Test
  void aValueSetUnderAMaskHoldsOnlyThoseBits() {
    String known = transition("parse_vset", "P.known", "0xf00f", "more");
    Snippet parser =
        program(
            states(
                state(
                    "start",
                    list(extract("a"), extract("b")),
                    list(field("a", "v"), field("b", "v")),
                    known),
                state("more", extract("i"), "", "")));
    Map<String, Integer> entry =
        Map.of("known_under_f00f[0].$used", 1, "known_under_f00f[0]", 0x14);
    assertThat(parser.run("1234 00", entry).ending()).isEqualTo("accept 24");
    assertThat(parser.run("1235 00", entry).ending()).isEqualTo("accept 16");
  }

  @Test
  void theHiddenValidFieldOfATemporaryCanBeSet() {
    String valid = field("local", "$valid$");
    String setting = op("set", valid, number(1));
    Snippet.Result result =
        run(
            "",
            op("set", field("local", "v"), number(7)),
            setting,
            op("set", meta("x"), valid),
            op("set", meta("y"), field("local", "v")));
    assertThat(result.value("meta.x")).isEqualTo("0x1");
    assertThat(result.value("meta.y")).isEqualTo("0x7");
    assertThat(program(doing(extract("local"), setting)).refusal())
        .hasMessageContaining("the $valid$ field of 'local'");
  }
}
