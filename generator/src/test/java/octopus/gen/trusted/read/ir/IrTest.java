package octopus.gen.trusted.read.ir;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static octopus.gen.trusted.read.ir.IrText.binary;
import static octopus.gen.trusted.read.ir.IrText.bits;
import static octopus.gen.trusted.read.ir.IrText.constant;
import static octopus.gen.trusted.read.ir.IrText.list;
import static octopus.gen.trusted.read.ir.IrText.name;
import static octopus.gen.trusted.read.ir.IrText.node;
import static octopus.gen.trusted.read.ir.IrText.number;
import static octopus.gen.trusted.read.ir.IrText.parser;
import static octopus.gen.trusted.read.ir.IrText.program;
import static octopus.gen.trusted.read.ir.IrText.state;
import static octopus.gen.trusted.read.ir.IrText.type;
import static octopus.gen.trusted.read.ir.IrText.vector;
import static octopus.gen.trusted.read.p4.Programs.outlines;
import static octopus.gen.trusted.read.source.Refusals.refusalOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import octopus.gen.trusted.read.p4.Programs;
import octopus.gen.trusted.read.p4.Reader;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Outline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IrTest {
  private static String expression(String json) {
    return Outline.of(
        ((Declaration.Constant) Programs.last(program(constant(bits(1), json)))).value());
  }

  private static String typeOf(String json) {
    return Outline.of(
        ((Declaration.Constant) Programs.last(program(constant(json, number(0))))).type());
  }

  private static String statement(String json) {
    Declaration.Parser parser =
        (Declaration.Parser) Programs.last(program(parser("[]", state("start", "null", json))));
    return Outline.of(parser.states().get(0).statements().get(0));
  }

  @Test
  void aFieldThatAControlRecirculatesIsInAFieldList() {
    String data = list(node("Member", "'expr': " + name("m"), "'member': 'pass'"));
    String call =
        node(
            "MethodCallExpression",
            "'method': " + name("recirculate"),
            "'arguments': " + vector(node("Argument", "'expression': " + data)));
    String fields =
        vector(
            node("StructField", "'name': 'pass'", "'type': " + bits(8)),
            node("StructField", "'name': 'other'", "'type': " + bits(8)));
    Declaration.Aggregate struct =
        (Declaration.Aggregate)
            Programs.last(
                program(
                    IrText.control("[]", call),
                    node("Type_Struct", "'name': 'M'", "'fields': " + fields)));
    assertThat(struct.fields().get(0).annotations())
        .extracting(Annotation::name)
        .containsExactly("field_list");
    assertThat(struct.fields().get(1).annotations()).isEmpty();
  }

  @Test
  void aControlsBodyIsReadWhenItIsAskedFor() {
    String body = node("BlockStatement", "'components': " + vector(node("ReturnStatement")));
    String action =
        node("P4Action", "'name': 'a'", "'parameters': " + IrText.parameters(), "'body': " + body);
    String locals = vector(action, node("P4Table", "'name': 't'"));
    Declaration.Control read =
        (Declaration.Control) Programs.last(program(IrText.control(locals, body)));
    Declaration.Control written =
        (Declaration.Control)
            Programs.last("control C() { action a() { return; } table t {} apply { return; } }");

    assertThat(Outline.of(read.body().get()))
        .isEqualTo(Outline.of(written.body().get()))
        .isEqualTo("Body([Action(a), Unknown(t a table)] Block([Return]))");
  }

  @Test
  void irAndSourceGiveTheSameTree() {
    assertThat(outlines(IrText.sample())).isEqualTo(outlines(IrText.SAMPLE_SOURCE));
  }

  @ParameterizedTest
  @CsvSource({
    "Mul,*",
    "Div,/",
    "Mod,%",
    "Add,+",
    "Sub,-",
    "AddSat,|+|",
    "SubSat,|-|",
    "Concat,++",
    "Shl,<<",
    "Shr,>>",
    "BAnd,&",
    "BXor,^",
    "BOr,|",
    "Lss,<",
    "Leq,<=",
    "Grt,>",
    "Geq,>=",
    "Equ,==",
    "Neq,!=",
    "LAnd,&&",
    "LOr,||"
  })
  void eachInfixOperatorIsItsSymbol(String kind, String symbol) {
    assertThat(expression(binary(kind, name("a"), name("b"))))
        .isEqualTo(Outline.of(Reader.expression("source", "a " + symbol + " b")));
  }

  @ParameterizedTest
  @CsvSource({
    "LNot,!a",
    "Cmpl,~a",
    "Neg,-a",
    "UPlus,+a",
    "Slice,a[b:c]",
    "PlusSlice,a[b+:c]",
    "Mux,a?b:c"
  })
  void eachOtherOperatorKeepsItsOperandsInOrder(String kind, String source) {
    String json =
        node(
            kind,
            "'expr': " + name("a"),
            "'e0': " + name("a"),
            "'e1': " + name("b"),
            "'e2': " + name("c"));
    assertThat(expression(json)).isEqualTo(Outline.of(Reader.expression("source", source)));
  }

  @Test
  void integersKeepEveryDigitAndARoundedOneIsRefused() {
    String large = "340282366920938463463374607431768211455";
    assertThat(expression(number(large))).isEqualTo(large);
    assertThat(expression(number("'-" + large + "'"))).isEqualTo("-" + large);
    assertThat(refusalOf(() -> expression(number("3.4e38"))))
        .isEqualTo("p: the IR is malformed: 'value' of Constant should be an integer");
  }

  @Test
  void typedValuesBecomeCasts() {
    String entry = node("NamedExpression", "'name': 'f'", "'expression': " + number(1));
    String components = "'components': " + vector(entry, node("NamedDots"));
    assertThat(expression(node("StructExpression", "'structType': " + type("S"), components)))
        .isEqualTo("Cast(S Struct([Entry(f 1)] rest))");
    assertThat(expression(node("InvalidHeader", "'headerType': " + type("H"))))
        .isEqualTo("Cast(H Invalid)");
    assertThat(expression(list(number(1), node("Dots")))).isEqualTo("ListOf([1] rest)");
  }

  @Test
  void typesAreReadUnderTheirOldAndNewNames() {
    String header = "'elementType': " + node("Type_Header", "'name': 'H'");
    assertThat(typeOf(node("Type_Stack", header, "'size': " + number(2)))).isEqualTo("Array(H 2)");
    assertThat(typeOf(node("Type_Array", header, "'size': " + number(2)))).isEqualTo("Array(H 2)");
    assertThat(typeOf(type("error"))).isEqualTo("ERROR");
    assertThat(
            typeOf(
                node(
                    "Type_Specialized",
                    "'baseType': " + type("R"),
                    "'arguments': " + vector(bits(4)))))
        .isEqualTo("R[bit<4>]");
  }

  @Test
  void olderAnnotationsAreRead() {
    String parsed = "'body': [], 'expr': " + vector(node("StringLiteral", "'value': 'x'"));
    String unparsed = "'expr': [], 'body': " + vector(node("AnnotationToken", "'text': 'y'"));
    String annotations =
        vector(
            node("Annotation", "'name': 'name'", parsed),
            node("Annotation", "'name': 'name'", unparsed));
    assertThat(
            statement(
                node(
                    "Declaration_Variable",
                    "'name': 'v'",
                    "'type': " + bits(1),
                    "'annotations': " + node("Annotations", "'annotations': " + annotations))))
        .isEqualTo("Local(Variable([Annotation(name x), Annotation(name y)] bit<1> v))");
  }

  @Test
  void anAnnotationKeepsItsArgumentsWhetherOrNotP4cHasParsedThem() {
    String parsed = vector(node("StringLiteral", "'value': 'egress'"), number(64));
    String tokens =
        vector(
            node("AnnotationToken", "'text': 'egress'"),
            node("AnnotationToken", "'text': ','"),
            node("AnnotationToken", "'text': '64'", "'constInfo': {}"));
    for (String body : List.of(parsed, tokens)) {
      String shift = node("Annotation", "'name': 'shift'", "'body': {'value': " + body + "}");
      String field =
          node(
              "StructField",
              "'name': 'f'",
              "'type': " + bits(1),
              "'annotations': " + vector(shift));
      String struct = program(node("Type_Struct", "'name': 'S'", "'fields': " + vector(field)));
      Declaration.Aggregate read = (Declaration.Aggregate) Programs.declarations(struct).get(0);
      assertThat(read.fields().get(0).annotations().get(0).words()).containsExactly("egress", "64");
    }
  }

  @Test
  void anAnnotationOfOneWordKeepsIt() {
    String match =
        node("Annotation", "'name': 'match'", "'body': {'value': " + vector(name("lpm")) + "}");
    String field =
        node("StructField", "'name': 'f'", "'type': " + bits(1), "'annotations': " + vector(match));
    assertThat(outlines(program(node("Type_Struct", "'name': 'S'", "'fields': " + vector(field)))))
        .isEqualTo(outlines("struct S { @match(lpm) bit f; }"))
        .containsExactly("Aggregate(STRUCT S [Field([Annotation(match lpm)] bit<1> f)])");
  }

  @Test
  void loopsAndSwitchesAreRead() {
    String body = "'body': " + node("BreakStatement");
    String variable = node("Declaration_Variable", "'name': 'i'", "'type': " + bits(4));
    String range = "'collection': " + binary("Range", number(1), number(2));
    assertThat(statement(node("ForInStatement", "'decl': " + variable, range, body)))
        .isEqualTo("ForIn(Variable(bit<4> i) 1 2 Break)");
    String clauses = "'init': " + vector(variable) + ", 'updates': [], 'condition': " + name("c");
    assertThat(statement(node("ForStatement", clauses, body)))
        .isEqualTo("For([Local(Variable(bit<4> i))] c Break)");
    String cases =
        vector(
            node("SwitchCase", "'label': " + number(1)),
            node(
                "SwitchCase",
                "'label': " + node("DefaultExpression"),
                "'statement': " + node("ReturnStatement")));
    assertThat(
            statement(node("SwitchStatement", "'expression': " + name("x"), "'cases': " + cases)))
        .isEqualTo("Switch(x [SwitchCase(1), SwitchCase(Return)])");
  }

  @Test
  void anUnknownNodeIsKeptByNameAndStopsNothingElse() {
    assertThat(expression(node("Teleport"))).isEqualTo("Unknown(Teleport)");
    assertThat(statement(node("TeleportAssign"))).isEqualTo("Unknown(TeleportAssign)");
    assertThat(typeOf(node("Type_Float"))).isEqualTo("Unknown(Type_Float)");
    assertThat(
            outlines(
                program(
                    node("Module", "'name': 'm'"),
                    parser("[]", state("start", node("Jump"))),
                    constant(bits(1), number(0)))))
        .containsExactly("Unknown(m Module)", "Unknown(P Jump)", "Constant(bit<1> c 0)");
  }

  @Test
  void brokenJsonIsRefusedWithItsPlace() {
    assertThat(refusalOf(() -> outlines("{\n\"a\": [1,")))
        .isEqualTo("p:2:9: this is not valid JSON: it is cut short");
    assertThat(refusalOf(() -> outlines("{\n\"a\" 1}"))).startsWith("p:2:").contains("colon");
    assertThat(refusalOf(() -> outlines(program() + "{}"))).contains("more text after the end");
    assertThat(refusalOf(() -> outlines("[".repeat(100_000)))).contains("nests deeper than");
    assertThat(refusalOf(() -> outlines("[" + "0,".repeat(4_000_000)))).contains("3000000 values");
  }

  @Test
  void aFieldThatIsWrittenTwiceIsRefusedIfItIsRead() {
    assertThat(refusalOf(() -> expression(node("BoolLiteral", "'value': true, 'value': false"))))
        .contains("two fields called 'value'");
  }

  @Test
  void aNameThatCouldPassForAnotherIsRefused() {
    assertThat(refusalOf(() -> outlines(IrText.sample().replace("\"v\"", "\"f.v\""))))
        .contains("'name' of StructField should be an identifier");
    byte[] latin1 = IrText.sample().replace("ports", "größe").getBytes(ISO_8859_1);
    assertThat(refusalOf(() -> Programs.read(latin1))).endsWith("save the file as UTF-8");
  }

  @Test
  void referencesThatLeadNowhereOrInCirclesAreRefused() {
    assertThat(refusalOf(() -> expression("{'Node_ID': 9}"))).contains("refers to node 9");
    assertThat(refusalOf(() -> expression(node("Neg", "'Node_ID': 1", "'expr': {'Node_ID': 1}"))))
        .contains("has a cycle");
  }

  @Test
  void aNumberThatTwoNodesShareIsNotGuessedAt() {
    String first = node("BoolLiteral", "'Node_ID': 1", "'value': true");
    String second = node("BoolLiteral", "'Node_ID': 1", "'value': false");
    assertThat(expression(list(first, second))).isEqualTo("ListOf([true, false])");
    assertThat(refusalOf(() -> expression(list(first, second, "{'Node_ID': 1}"))))
        .contains("more than one node 1");
  }

  @Test
  void repeatsThatDoubleAtEachStepAreStopped() {
    String json = node("BoolLiteral", "'Node_ID': 0", "'value': true");
    for (int i = 1; i <= 60; i++) {
      String again = "'right': {'Node_ID': " + (i - 1) + "}";
      json = node("LAnd", "'Node_ID': " + i, "'left': " + json, again);
    }
    String doubled = json;
    assertThat(refusalOf(() -> expression(doubled))).contains("with its repeats, has more than");
  }
}
