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
import static octopus.gen.trusted.read.bmv2.Bmv2Text.set;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.state;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.states;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.transition;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.typed;
import static octopus.gen.trusted.read.bmv2.Bmv2Text.unary;
import static octopus.gen.trusted.read.source.Refusals.refusalOf;
import static org.assertj.core.api.Assertions.assertThat;

import octopus.gen.trusted.read.source.Refusal;
import org.junit.jupiter.api.Test;

/** What is wrong or unknown is refused by name and place. {@code -Doctopus.tries} fuzzes longer. */
class DamagedJsonTest {
  private static final int TRIES = Integer.getInteger("octopus.tries", 500);

  private static String refusal(String json) {
    return refusalOf(() -> program(json).automaton());
  }

  @Test
  void anUnknownOperationIsNamedWithItsPlaceInTheFile() {
    String json = doing(extract("a"), op("teleport"));
    int line = (int) json.substring(0, json.indexOf("teleport")).lines().count();
    assertThat(refusal(json))
        .isEqualTo(
            "test.p4:"
                + line
                + ":1: the parser operation 'teleport' is not supported in BMv2 JSON\n"
                + "at parsers[0].parse_states[0].parser_ops[1]");
  }

  @Test
  void thePlaceIsInTheSourceIfTheFileSaysWhere() {
    String info = "'source_info': {'filename': 'main.p4', 'line': 12, 'column': 8}";
    assertThat(refusal(doing(op("primitive", "{'op': 'count', 'parameters': [], " + info + "}"))))
        .startsWith("main.p4:12:9: the primitive 'count' in a parser is not supported")
        .contains("parser_ops[0].parameters[0], in test.p4:");
  }

  @Test
  void whateverElseIsUnknownIsNamed() {
    assertThat(refusal(doing(set(meta("x"), binary(number(1), "**", number(2)))))).contains("'**'");
    assertThat(refusal(doing(set(meta("x"), typed("register", "['r', 0]")))))
        .contains("'register'");
    assertThat(refusal(doing(op("extract", named("heap", "a"))))).contains("'heap'");
    assertThat(refusal(states(state("start", "", number(1), "")))).contains("key of type 'hexstr'");
    assertThat(refusal(states(state("start", "", "", transition("range", "1", null, null)))))
        .contains("transition of type 'range'");
    assertThat(refusal(doing().replaceFirst("\\{", "{\"__meta__\": {\"version\": [3, 0]},")))
        .contains("version 3.0");
  }

  @Test
  void whatIsNotDeclaredIsNamed() {
    assertThat(refusal(doing(extract("z")))).contains("the header 'z' is not declared");
    assertThat(refusal(doing(set(field("a", "z"), number(1))))).contains("'B' has no field 'z'");
    assertThat(refusal(states(state("start", "", "", otherwise("z")))))
        .contains("state 'z' is not");
    assertThat(refusal(states(state("first", "", "", "")))).contains("state 'start' is not");
    assertThat(refusal(doing(op("verify", typed("bool", "false"), number(77)))))
        .contains("number 77");
    String set = transition("parse_vset", "z", null, null);
    assertThat(refusal(states(state("start", "", field("a", "v"), set)))).contains("value set 'z'");
    assertThat(refusal(doing().replace("[9, 10, 11]", "[9, 10, 99]"))).contains("the id 99");
  }

  @Test
  void whatCouldBeReadInTwoWaysIsRefused() {
    assertThat(refusal(doing("{'op': 'extract', 'op': 'set'}")))
        .contains("two members called 'op'");
    assertThat(refusal(states(state("start", "", field("n", "lo"), on("0x01", null, null)))))
        .contains("'0x01' has 1 byte, for a key of 2");
    assertThat(refusal(doing().replace("[12, 13, 14]", "[12, 13, 9]"))).contains("in two places");
  }

  @Test
  void whereBmv2sOwnQuirksHaveNoModelTheParserIsRefused() {
    String overfill = op("set", meta("signed"), field("a", "v"));
    assertThat(program(doing(extract("a"), overfill)).run("f0").value("meta.signed"))
        .isEqualTo("0xf0");
    assertThat(refusal(doing(overfill, set(meta("x"), meta("signed"))))).contains("two_comp_mod");
    assertThat(refusal(doing(extract("v", number(8)), primitive("add_header", header("v")))))
        .contains("may hold a variable field already");
  }

  @Test
  void limitsAreNamed() {
    assertThat(refusal(doing(set(meta("x"), binary(number(1), "<<", field("scalars", "tmp"))))))
        .contains("more than the limit of 1048576 bits");
    String deep = number(1);
    for (int i = 0; i < 600; i++) {
      deep = unary("~", deep);
    }
    assertThat(refusal(doing(set(meta("x"), deep)))).contains("deeper than the limit of 500");
  }

  @Test
  void aFileThatIsCutShortSaysSo() {
    String json = rich();
    for (int length = 1; length < json.length(); length += 97) {
      assertThat(refusal(json.substring(0, length))).contains("not valid JSON");
    }
    assertThat(refusal(json.substring(0, json.length() - 2))).contains("it is cut short");
  }

  @Test
  void aDamagedFileIsReadOrRefusedAndNothingElse() {
    String json = rich();
    assertThat(program(json).automaton().states()).isNotEmpty();
    int read = 0;
    for (int seed = 0; seed < TRIES; seed++) {
      String damaged = Bmv2Text.damaged(json, seed);
      try {
        program(damaged).automaton();
        read++;
      } catch (Refusal refusal) {
        assertThat(refusal.position().file()).isEqualTo("test.p4");
      } catch (RuntimeException e) {
        throw new AssertionError(damaged, e);
      }
    }
    assertThat(read).isBetween(1, TRIES - 1);
  }

  private static String rich() {
    String stack = named("header_stack", "s");
    String element = binary(stack, "dereference_header_stack", field("a", "v"));
    String operations =
        list(
            extract("a"),
            extract("o"),
            extractNext("s"),
            op("extract", typed("union_stack", "['us', 'n']")),
            extract("v", binary(field("a", "v"), "&", number(0x18))),
            op("set", field("scalars", "tmp"), typed("lookahead", "[4, 8]")),
            set(
                meta("x"),
                choice(
                    unary("valid", header("b")), binary(element, "access_field", "0"), number(-3))),
            set(
                meta("signed"),
                binary(binary(field("i", "v"), ">>", number(2)), "sat_cast", number(8))),
            set(meta("y"), binary(field("old", "port"), "%", field("a", "$valid$"))),
            op(
                "verify",
                binary(named("header_union", "u"), "!=", named("header_union", "us[0]")),
                number(9)),
            op("advance", number(8)),
            op("shift", "1"),
            primitive("push", stack, number(1)),
            primitive("add_header", header("local")),
            primitive("assign_header", header("b"), header("local")),
            primitive("assign_header_stack", named("header_stack", "t"), stack),
            primitive(
                "log_msg",
                named("string", "{}"),
                typed("parameters_vector", "[" + meta("x") + "]")));
    return states(
        state(
            "start",
            operations,
            list(typed("stack_field", "['s', 'v']"), typed("lookahead", "[0, 8]")),
            list(
                on("0x0102", "0x0f0f", "end"),
                transition("parse_vset", "P.known", null, "end"),
                otherwise(null))),
        state(
            "end", "", typed("union_stack_field", "['us', 'n', 'lo']"), on("0x0001", null, null)));
  }
}
