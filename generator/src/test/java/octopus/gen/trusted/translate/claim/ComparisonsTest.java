package octopus.gen.trusted.translate.claim;

import static octopus.gen.trusted.translate.lower.Snippet.program;
import static octopus.gen.trusted.translate.lower.Snippet.statements;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.app.compare.Asked;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonsTest {
  private static Question outputs(List<String> map, List<String> ignore) {
    return Question.of(Level.OUTPUTS)
        .with(map.stream().map(it -> Rename.of(Position.of("--map"), it)).toList())
        .with(ignore.stream().map(Ignore::new).toList());
  }

  private static Question mapping(String... map) {
    return outputs(List.of(map), List.of());
  }

  private static Question ignoring(String... paths) {
    return outputs(List.of(), List.of(paths));
  }

  private static Snippet shaped(String headers, String meta, String statements) {
    return program(
        """
        header B { bit<8> v; }
        header C { bit<8> w; }
        extern bit<8> roll();
        struct H { %s }
        struct M { %s }
        parser P(packet_in pkt, out H hdr, inout M meta) {
          state start { %s transition accept; }
        }
        """
            .formatted(headers, meta, statements));
  }

  private static List<String> omitted(Snippet left, Snippet right, Question options) {
    return left.against(right, options).claim().notCompared().stream()
        .map(omission -> omission.path() + ": " + omission.reason())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pkt.extract(hdr.a);           | pkt.extract(hdr.b);            | HEADERS
          hdr.a = { 1 };                | hdr.a = { 2 };                 | HEADERS
          hdr.a.setValid();             | hdr.a = { 0 };                 | HEADERS
          bit<8> u; hdr.a = { u };      | bit<8> u; hdr.a = { u };       | HEADERS
          meta.x = 1;                   | meta.x = 2;                    | OUTPUTS
          meta.x = 0;                   | ;                              | OUTPUTS
          verify(meta.f, error.NoMatch); | verify(meta.f, error.NoError); | ALL
          meta.x = 1; pkt.advance(8);   | pkt.advance(8); meta.x = 1;    | ALL
          """)
  void aDifferenceShowsFromItsLevelOn(String left, String right, Level first) {
    for (Level level : Level.values()) {
      assertThat(statements(left).agreesWith(statements(right), level))
          .as("at %s", level)
          .isEqualTo(!level.includes(first));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hdr.a = { 1 }; hdr.a.setInvalid(); | ;
          hdr.a.setValid();             | hdr.a.setValid();
          hdr.a.setValid();             | B b; b.setValid(); hdr.a = b;
          pkt.extract(hdr.s.next);      | pkt.extract(hdr.s[0]);
          Idle.apply(meta.x);           | idle(meta.x);
          """)
  void whatIsInvalidOrUnwrittenOnBothSidesIsNoDifference(String left, String right) {
    String idle =
        "parser Idle(out bit<8> x) { state start { transition accept; } } void idle(out bit<8> x) {}";
    assertThat(statements(idle, left).agreesWith(statements(idle, right), Level.ALL)).isTrue();
  }

  @Test
  void errorsAndPlainEnumsCompareByName() {
    String text =
        """
        error { %s }
        enum Kind { %s }
        parser P(in Kind given, inout Kind kind) {
          state start {
            if (given == Kind.A) { kind = Kind.%s; }
            verify(kind != Kind.A, error.A);
            transition accept;
          }
        }
        """;
    Snippet left = program(text.formatted("A, B", "A, B", "B"));
    assertThat(left.agreesWith(program(text.formatted("C, B, A", "B, A", "B")), Level.ALL))
        .isTrue();
    assertThat(left.agreesWith(program(text.formatted("A, B", "B, A", "A")), Level.ALL)).isFalse();
  }

  @Test
  void anEnumThatTheArchitectureGivesIsOneOfItsMembers() {
    String text =
        """
        enum Way { Up, Down }
        parser P(in Way way) {
          state start { transition select(way) { Way.Up: reject; %s: accept; } }
        }
        """;
    assertThat(
            program(text.formatted("Way.Down")).agreesWith(program(text.formatted("_")), Level.ALL))
        .isTrue();
  }

  @Test
  void atMostOneMemberOfAUnionInAnInputIsValid() {
    String text =
        """
        header B { bit<8> v; }
        header_union U { B p; B q; }
        parser P(in U[2] us) { state start { verify(%s, error.NoMatch); transition accept; } }
        """;
    Snippet always = program(text.formatted("true"));
    String oneUnion = "!us[1].p.isValid() || !us[1].q.isValid()";
    String twoUnions = "!us[0].p.isValid() || !us[1].q.isValid()";
    assertThat(always.agreesWith(program(text.formatted(oneUnion)), Level.ALL)).isTrue();
    assertThat(always.agreesWith(program(text.formatted(twoUnions)), Level.ALL)).isFalse();
  }

  @Test
  void parametersMatchByPositionWhateverTheirNames() {
    String text =
        "parser P(in bit<8> %s, in bit<8> %s, out bit<8> %s) { state start { %3$s = a; transition accept; } }";
    Snippet left = program(text.formatted("a", "b", "x"));
    assertThat(left.agreesWith(program(text.formatted("a", "c", "y")), Level.ALL)).isTrue();
    assertThat(left.agreesWith(program(text.formatted("b", "a", "x")), Level.ALL)).isFalse();
  }

  @Test
  void aHeaderThatOnlyOneSideHasDiffersIfItCanBeValid() {
    Snippet without = shaped("", "", "pkt.advance(8);");
    assertThat(without.agreesWith(shaped("B b;", "", "pkt.advance(8);"), Level.ALL)).isTrue();
    assertThat(without.agreesWith(shaped("B b;", "", "pkt.extract(hdr.b);"), Level.ALL)).isFalse();
    assertThat(shaped("B b;", "", "pkt.extract(hdr.b);").agreesWith(without, Level.ALL)).isFalse();
  }

  @Test
  void whatIsLeftOutIsListed() {
    Snippet left = shaped("B b; B c;", "bit<8> old; bit<8> x; bit<4> y;", "meta.old = roll() + 1;");
    Snippet right = shaped("C b; B c;", "bit<8> x; bit<8> y;", "hdr.c.setValid();");
    assertThat(left.meets(right, ignoring("hdr.c"))).isFalse();
    assertThat(left.meets(right, ignoring("hdr.c", "meta.old"))).isTrue();
    assertThat(omitted(left, right, ignoring("hdr.c", "meta.old")))
        .containsExactly(
            "roll(): what it does outside the parser",
            "hdr.b.v: only on the left, and never written",
            "hdr.c: ignored",
            "meta.old: ignored",
            "meta.y: has two types, and neither parser writes it",
            "hdr.b.w: only on the right, and never written");
  }

  @Test
  void ignoringOneFieldLeavesItsHeadersValidityAndItsNamesakes() {
    Snippet left = shaped("B b; B bb;", "", "hdr.b = { 1 };");
    assertThat(left.meets(shaped("B b; B bb;", "", "hdr.b = { 2 };"), ignoring("hdr.b.v")))
        .isTrue();
    assertThat(left.meets(shaped("B b; B bb;", "", ""), ignoring("hdr.b.v"))).isFalse();
    assertThat(left.meets(shaped("B b; B bb;", "", "hdr.bb = { 1 };"), ignoring("hdr.b")))
        .isFalse();
  }

  @Test
  void aMapPairsRenamedStacksAndTheFieldsInThem() {
    Snippet left = shaped("B[2] tags;", "", "pkt.extract(hdr.tags[1]);");
    String reading = "pkt.extract(hdr.labels[1]);";
    Question both = mapping("hdr.tags=hdr.labels", "left.hdr.tags[*].v=right.hdr.labels[*].w");
    assertThat(left.meets(shaped("C[2] labels;", "", reading), both)).isTrue();
    assertThat(left.meets(shaped("C[2] labels;", "", reading + "hdr.labels[1].w = 0;"), both))
        .isFalse();
    assertThat(omitted(left, shaped("C[2] labels;", "", reading), both)).isEmpty();
  }

  @Test
  void aRenamedFieldIsOneInputAndANewFieldWithItsOldNameIsAnother() {
    Snippet left = shaped("B b;", "bit<8> old;", "hdr.b = { meta.old };");
    String fields = "bit<8> fresh; bit<8> old;";
    Question map = mapping("meta.old=meta.fresh");
    assertThat(left.meets(shaped("B b;", fields, "hdr.b = { meta.fresh };"), map)).isTrue();
    assertThat(left.meets(shaped("B b;", fields, "hdr.b = { meta.old };"), map)).isFalse();
  }

  @Test
  void twoFieldsCanChangePlaces() {
    Snippet left = shaped("", "bit<8> p; bit<8> q;", "meta.p = meta.q + 1;");
    Snippet right = shaped("", "bit<8> p; bit<8> q;", "meta.q = meta.p + 1;");
    assertThat(left.meets(right, mapping("meta.p=meta.q", "meta.q=meta.p"))).isTrue();
  }

  @Test
  void fieldsOfOneNameAndTwoTypesDiffer() {
    Snippet left = shaped("", "bit<8> x;", "meta.x = 1;");
    for (String type : List.of("int<16>", "int<8>")) {
      Snippet right = shaped("", type + " x;", "meta.x = 1;");
      assertThat(left.meets(right, mapping())).isFalse();
      assertThat(left.meets(right, ignoring("meta.x"))).isTrue();
    }
  }

  @Test
  void eachElementThatCannotBeComparedIsADifference() {
    Snippet left = shaped("", "bit<8> x; bit<8>[2] y;", "meta.x = 1; meta.y = { 1, 2 };");
    Snippet right = shaped("", "bool x; int<8>[2] y;", "");
    assertThat(left.meets(right, ignoring("meta.x", "meta.y[0]"))).isFalse();
    assertThat(left.meets(right, ignoring("meta.x", "meta.y[*]"))).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    meta.x = 1;                     | meta.x = 1;                     | true
    meta.x = 1;                     | meta.x = 0x101;                 | false
    if (meta.f) { meta.x = 1; }     | if (meta.f) { meta.x = 1; }     | true
    if (meta.f) { meta.x = 1; }     | meta.x = 1;                     | false
    meta.x = 0;                     | ;                               | false
    meta.x = meta.x & 3;            | meta.x = meta.x & 3;            | true
    meta.x = meta.x + 1;            | meta.x = (meta.x & 0xff) + 1;   | false
    """)
  void unsignedFieldsOfTwoWidthsAreComparedAsNumbers(String narrow, String wide, boolean same) {
    Snippet left = shaped("", "bool f; bit<8> x;", narrow);
    Snippet right = shaped("", "bool f; bit<16> x;", wide);
    assertThat(left.meets(right, mapping())).isEqualTo(same);
    assertThat(right.meets(left, mapping())).isEqualTo(same);
    List<Warning> warnings = new ArrayList<>();
    left.against(right, mapping(), warnings);
    assertThat(warnings)
        .extracting(Warning::message)
        .containsExactly(
            "'meta.x' is bit<8> on the left, and 'meta.x' is bit<16> on the right; they are compared as numbers");
  }

  @ParameterizedTest
  @CsvSource({
    "@flexible header H { bit<8> v; }",
    "header H { @flexible bit<8> v; }",
    "@flexible struct S { bit<8> v; } header H { S s; }"
  })
  void aLayoutThatTofinosCompilerMayChangeIsListed(String header) {
    Snippet snippet =
        program(
            header
                + "parser P(packet_in pkt, out H h) { state start { pkt.extract(h); transition accept; } }");
    assertThat(omitted(snippet, snippet, Question.of(Level.ACCEPTANCE))).isEmpty();
    assertThat(omitted(snippet, snippet.builtFor(Target.TOFINO), Question.of(Level.ACCEPTANCE)))
        .containsExactly("the layout of H: @flexible: taken to be as declared");
  }

  @Test
  void paddingIsListedAndNotCompared() {
    String text =
        "header H { @padding bit<%s> pad; bit<%s> v; } parser P(out H h) { state start { h = { %s }; transition accept; } }";
    Snippet left = program(text.formatted(4, 4, "1, 2"));
    Snippet right = program(text.formatted(2, 6, "3, 2"));
    assertThat(left.meets(right, mapping())).isTrue();
    assertThat(omitted(left, right, mapping())).containsExactly("h.pad: @padding");
    assertThat(left.meets(program(text.formatted(2, 6, "1, 18")), mapping())).isFalse();
  }

  @Test
  void theOrderOfAUnionsMembersDoesNotChangeTheInputs() {
    String text =
        """
      header B { bit<8> v; }
      header_union U { %s }
      parser P(inout U u) { state start { verify(u.q.isValid(), error.NoMatch); transition accept; } }
      """;
    assertThat(
            program(text.formatted("B p; B q;"))
                .agreesWith(program(text.formatted("B q; B p;")), Level.ALL))
        .isTrue();
  }

  @Test
  void norDoesANewNameForOneOfThem() {
    String text =
        """
      header B { bit<8> v; }
      header_union U { B %s; B q; }
      parser P(inout U u) { state start { verify(u.q.isValid(), error.NoMatch); transition accept; } }
      """;
    assertThat(program(text.formatted("p")).meets(program(text.formatted("z")), mapping("u.p=u.z")))
        .isTrue();
  }

  @Test
  void aFieldWithNoPartnerDiffersOnJustThePacketsForWhichItIsWritten() {
    Snippet lacking = shaped("B b;", "", "pkt.extract(hdr.b);");
    Snippet idle = shaped("B b;", "bit<8> q;", "pkt.extract(hdr.b);");
    Snippet writing =
        shaped("B b;", "bit<8> q;", "pkt.extract(hdr.b); if (hdr.b.v == 7) { meta.q = 0; }");
    for (String start : List.of("arbitrary", "zero")) {
      Question all = Asked.question("--uninitialised", start);
      assertThat(lacking.meets(idle, all)).isTrue();
      assertThat(lacking.meets(writing, all)).isFalse();
      assertThat(writing.meets(lacking, all)).isFalse();
      assertThat(lacking.meets(writing, all.with(Rule.read("", "meta.q when right.hdr.b.v == 7"))))
          .isTrue();
      assertThat(lacking.meets(writing, all.with(List.of(new Ignore("meta.q"))))).isTrue();
    }
  }

  @Test
  void aHeaderWhoseFieldsAreAllMappedIsPaired() {
    String text =
        "header A { bit<8> k; %s } header Z { bit<8> w; } struct S { A a; %s } parser P(packet_in p, out S s) { state start { p.extract(s.a); %s transition accept; } }";
    Snippet whole = program(text.formatted("bit<8> w;", "", ""));
    Snippet split = program(text.formatted("", "Z z;", "p.extract(s.z);"));
    assertThat(whole.meets(split, mapping())).isFalse();
    assertThat(whole.meets(split, mapping("s.a.w=s.z.w"))).isTrue();
    assertThat(
            whole.meets(
                program(text.formatted("", "Z z;", "p.advance(8);")), mapping("s.a.w=s.z.w")))
        .isFalse();
  }

  @Test
  void aHeadersFieldIsNoPartnerForAStructsOfTheSameName() {
    String text =
        "%s I { bit<8> kind; } struct S { I info; } parser P(inout S s) { state start { s.info.kind = %s; transition accept; } }";
    Snippet header = program(text.formatted("header", 1)).builtFor(Target.BMV2);
    assertThat(header.meets(program(text.formatted("struct", 2)).builtFor(Target.BMV2), mapping()))
        .isFalse();
  }

  @Test
  void paddingIsLeftOutOnlyIfItIsPaddingOnEachSideThatHasIt() {
    String text =
        "header A { %s bit<8> k; } parser P(packet_in p, out A a) { state start { p.extract(a); a.k = %s; transition accept; } }";
    Snippet padded = program(text.formatted("@padding", 1));
    assertThat(padded.meets(program(text.formatted("@padding", 2)), mapping())).isTrue();
    assertThat(padded.meets(program(text.formatted("", 2)), mapping())).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          hdr.a                        | is not of the form LEFT=RIGHT
          hdr.z=hdr.a                  | the left parser has no 'hdr.z'
          hdr.a=right.z                | the right parser has no 'right.z'
          hdr.a=meta.x                 | pairs nothing
          hdr.s[*]=hdr.a               | needs as many [*]
          hdr.a=hdr.b hdr.a=hdr.w      | disagree
          hdr.a=hdr.b hdr.s[0]=hdr.b   | two things on the left are mapped to 'hdr.b'
          """)
  void aMapThatMakesNoSenseIsRefused(String maps, String cause) {
    assertThatThrownBy(() -> statements("").against(statements(""), mapping(maps.split(" ", -1))))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(cause);
  }

  @Test
  void ignoringWhatIsNotThereIsRefused() {
    assertThatThrownBy(() -> statements("").against(statements(""), ignoring("hdr.z")))
        .hasMessage("neither parser has an output 'hdr.z'");
  }
}
