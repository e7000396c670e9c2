package octopus.gen.trusted.read.ir;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;

/** Writes small pieces of p4c's IR. An apostrophe stands for a double quote. */
public final class IrText {
  private IrText() {}

  static String node(String kind, String... fields) {
    return Stream.concat(Stream.of("'Node_Type': '" + kind + "'"), Stream.of(fields))
        .collect(joining(", ", "{", "}"))
        .replace('\'', '"');
  }

  static String vector(String... elements) {
    return node("Vector<Node>", "'vec': [" + String.join(", ", elements) + "]");
  }

  static String program(String... declarations) {
    return node("P4Program", "'objects': " + vector(declarations));
  }

  static String bits(int width) {
    return node("Type_Bits", "'size': " + width, "'isSigned': false");
  }

  static String number(Object value) {
    return node("Constant", "'type': " + node("Type_InfInt"), "'value': " + value);
  }

  static String name(String name) {
    return node("PathExpression", path(name));
  }

  static String type(String name) {
    return node("Type_Name", path(name));
  }

  private static String path(String name) {
    return "'path': " + node("Path", "'name': '" + name + "'", "'absolute': false");
  }

  static String binary(String kind, String left, String right) {
    return node(kind, "'left': " + left, "'right': " + right);
  }

  static String list(String... elements) {
    return node("ListExpression", "'components': " + vector(elements));
  }

  static String constant(String type, String value) {
    return node(
        "Declaration_Constant", "'name': 'c'", "'type': " + type, "'initializer': " + value);
  }

  static String parameters(String... parameters) {
    return node("ParameterList", "'parameters': " + vector(parameters));
  }

  static String state(String name, String transition, String... statements) {
    return node(
        "ParserState",
        "'name': '" + name + "'",
        "'components': " + vector(statements),
        "'selectExpression': " + transition);
  }

  static String parser(String locals, String... states) {
    String parameter =
        node("Parameter", "'name': 'h'", "'direction': 'out'", "'type': " + type("H"));
    return node(
        "P4Parser",
        "'name': 'P'",
        "'type': " + node("Type_Parser", "'applyParams': " + parameters(parameter)),
        "'constructorParams': " + parameters(),
        "'parserLocals': " + locals,
        "'states': " + vector(states));
  }

  static String control(String locals, String body) {
    return node(
        "P4Control",
        "'name': 'C'",
        "'type': " + node("Type_Control", "'name': 'C'", "'applyParams': " + parameters()),
        "'constructorParams': " + parameters(),
        "'controlLocals': " + locals,
        "'body': " + body);
  }

  /** The source of {@link #sample}. */
  static final String SAMPLE_SOURCE =
      """
      error { Odd }
      enum bit<2> E { A = 1 }
      header H { bit<8> f; varbit<16> v; }
      parser P(out H h) {
        @name("ports") value_set<bit<8>>(4) set;
        state start {
          if (h.f < 3) h.f += 8w1;
          p.extract<H>(hdr = _);
          transition select(h.f, h.f) { (1 &&& 2, 3 .. 4): accept; default: last; }
        }
        state last {}
      }
      Top(P()) main;
      control C() {}
      """;

  /** A program with most sorts of node, one of them first written inside a control. */
  public static String sample() {
    String byteType = node("Type_Bits", "'Node_ID': 7", "'size': 8", "'isSigned': false");
    String byteAgain = "{'Node_ID': 7}";
    String field = node("Member", "'expr': " + name("h"), "'member': 'f'");
    String one = node("Constant", "'type': " + byteAgain, "'value': 1");
    String unwanted =
        node("Argument", "'name': 'hdr'", "'expression': " + node("DefaultExpression"));
    String extract =
        node(
            "MethodCallExpression",
            "'method': " + node("Member", "'expr': " + name("p"), "'member': 'extract'"),
            "'typeArguments': " + vector(type("H")),
            "'arguments': " + vector(unwanted));
    String keyset =
        list(binary("Mask", number(1), number(2)), binary("Range", number(3), number(4)));
    String select =
        node(
            "SelectExpression",
            "'select': " + list(field, field),
            "'selectCases': "
                + vector(
                    node("SelectCase", "'keyset': " + keyset, "'state': " + name("accept")),
                    node(
                        "SelectCase",
                        "'keyset': " + node("DefaultExpression"),
                        "'state': " + name("last"))));
    String body = "{'value': " + vector(node("StringLiteral", "'value': 'ports'")) + "}";
    String valueSet =
        node(
            "P4ValueSet",
            "'name': 'set'",
            "'annotations': " + vector(node("Annotation", "'name': 'name'", "'body': " + body)),
            "'elementType': " + byteAgain,
            "'size': " + number(4));
    String construction =
        node("ConstructorCallExpression", "'constructedType': " + type("P"), "'arguments': []");
    return program(
        node("Type_Error", "'members': " + vector(node("Declaration_ID", "'name': 'Odd'"))),
        node("Declaration_MatchKind"),
        node(
            "Type_SerEnum",
            "'name': 'E'",
            "'type': " + bits(2),
            "'members': " + vector(node("SerEnumMember", "'name': 'A'", "'value': " + number(1)))),
        node(
            "Type_Header",
            "'name': 'H'",
            "'fields': "
                + vector(
                    node("StructField", "'name': 'f'", "'type': " + byteAgain),
                    node(
                        "StructField",
                        "'name': 'v'",
                        "'type': " + node("Type_Varbits", "'size': 16")))),
        parser(
            vector(valueSet),
            state(
                "start",
                select,
                node(
                    "IfStatement",
                    "'condition': " + binary("Lss", field, number(3)),
                    "'ifTrue': " + binary("AddAssign", field, one)),
                node("MethodCallStatement", "'methodCall': " + extract)),
            state("last", "null"),
            state("accept", "null"),
            state("reject", "null")),
        node(
            "Declaration_Instance",
            "'name': 'main'",
            "'type': " + type("Top"),
            "'arguments': "
                + vector(node("Argument", "'name': null", "'expression': " + construction))),
        control("[]", node("Novelty", "'type': " + byteType)));
  }
}
