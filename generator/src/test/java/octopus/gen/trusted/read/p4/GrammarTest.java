package octopus.gen.trusted.read.p4;

import static octopus.gen.trusted.read.p4.Programs.outlines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Outline;
import octopus.gen.trusted.read.syntax.Transition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GrammarTest {
  private static List<String> statements(String body) {
    Declaration.Function function = (Declaration.Function) Programs.last("void f() {" + body + "}");
    return function.body().statements().stream().map(Outline::of).toList();
  }

  @Test
  void typesAreDeclared() {
    assertThat(
            outlines(
                """
                header H<T> { T a; varbit<32> b; int<W> c; bit d; };
                header_union U { H<bit<8>> h; }
                struct S { U[2][3] u; bool flags[4]; list<int> l; .H<_> h; }
                enum Plain { A, B, }
                enum bit<2> Coded { A = 1 }
                type bit<9> Port;
                typedef struct Inner { error e; } Outer;
                error { Odd }
                match_kind { fuzzy }
                """))
        .containsExactly(
            "Aggregate(HEADER H [T] [Field(T a), Field(Varbit(32) b), Field(int<W> c),"
                + " Field(bit<1> d)])",
            "Aggregate(HEADER_UNION U [Field(H[bit<8>] h)])",
            "Aggregate(STRUCT S [Field(Array(Array(U 2) 3) u), Field(Array(BOOL 4) flags),"
                + " Field(ListOf(INTEGER) l), Field(.H[DONT_CARE] h)])",
            "Enumeration(Plain [Member(A), Member(B)])",
            "Enumeration(bit<2> Coded [Member(A 1)])",
            "Typedef(bit<9> Port distinct)",
            "Aggregate(STRUCT Inner [Field(ERROR e)])",
            "Typedef(Inner Outer)",
            "Errors([Member(Odd)])");
  }

  @Test
  void aVendorsArchitectureIsDeclared() {
    assertThat(
            outlines(
                """
                extern Table;
                extern Unit<T> {
                  Unit(Table<bit<1>, _> type);
                  @synchronous(run) abstract void apply(inout T value, @optional out T result);
                  T run<K>(in K key = 0);
                };
                extern T unpack<T>(packet_in packet);
                error pick() { return error.NoError; }
                parser Front<H>(out H headers);
                control Back();
                @pkginfo(arch = "X", version = "1") package Chip<H>(Front<H> a, @optional Back b);
                """))
        .containsExactly(
            "Extern(Unit [T] [Signature(Unit [Parameter(NONE Table[bit<1>, DONT_CARE] type)]),"
                + " Signature([Annotation(synchronous run)] VOID apply [Parameter(INOUT T value),"
                + " Parameter([Annotation(optional)] OUT T result)]),"
                + " Signature(T run [K] [Parameter(IN K key 0)])])",
            "Function(Signature(T unpack [T] [Parameter(NONE packet_in packet)]))",
            "Function(Signature(ERROR pick) Block([Return(error.NoError)]))",
            "Prototype(PARSER Front [H] [Parameter(OUT H headers)])",
            "Prototype(CONTROL Back)",
            "Prototype(PACKAGE Chip [H] [Parameter(NONE Front[H] a),"
                + " Parameter([Annotation(optional)] NONE Back b)])");
  }

  @Test
  void theBodiesOfControlsAndActionsAreSteppedOver() {
    assertThat(
            outlines(
                """
                action drop(bit<8> why) { anything at all }
                control C(inout H h)(bool on) {
                  @note(}) table t { key = { h.f : exact @name("}"); } const entries = { 1: a; } }
                  apply { h = {#}; /* } */ }
                }
                Unit<bit<8>>(1) unit = { void apply(inout bit<8> v) { v = 1; } };
                Chip(a = P(), b = C(true)) main;
                """))
        .containsExactly(
            "Action(drop [Parameter(NONE bit<8> why)])",
            "Control(Prototype(CONTROL C [Parameter(INOUT H h)]) [Parameter(NONE BOOL on)])",
            "Instantiation(Unit[bit<8>] [1] unit hasMethods)",
            "Instantiation(Chip [a=Call(P), b=Call(C [true])] main)");
  }

  @Test
  void aControlsBodyIsParsedWhenItIsAskedForWithTheNamesAroundIt() {
    Declaration.Control control =
        (Declaration.Control)
            Programs.last(
                """
                typedef bit<8> T;
                typedef bit<8> U;
                control C(in T U) {
                  T apply;
                  action a(in T T) { apply = (T) - 1; }
                  table t { anything }
                  apply { apply = (T) - 1; apply = (U) - 1; }
                }
                """);

    Declaration.Control.Body body = control.body().get();
    assertThat(Outline.of(body))
        .isEqualTo(
            "Body([Variable(T apply), Action(a [Parameter(IN T T)]), Unknown(t a table)]"
                + " Block([Assignment(apply Cast(T (-1))), Assignment(apply (U - 1))]))");
    assertThat(Outline.of(((Declaration.Action) body.locals().get(1)).body().get()))
        .isEqualTo("Block([Assignment(apply (T - 1))])");
  }

  @Test
  void aFaultInAControlIsReportedOnlyWhenItsBodyIsAskedFor() {
    Declaration.Control control = (Declaration.Control) Programs.last("control C() {\n  x = 1;\n}");

    assertThatThrownBy(() -> control.body().get())
        .hasMessage("syntax error: expected a declaration or 'apply' but found 'x'")
        .isInstanceOfSatisfying(
            Refusal.class, it -> assertThat(it.position()).hasToString("p:2:3"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"actions", "apply", "entries", "key", "list", "priority", "state", "type"})
  void aWordThatP4LetsBeANameIsOneEverywhere(String word) {
    String text =
        """
        const bit N = 1;
        enum E { N }
        struct S { bit N; }
        extern X { void N(in bit N); }
        extern void N(in bit N);
        X() N;
        parser P(inout H N)(bit N) {
          H N;
          H N = { 1 };
          X() N;
          value_set<bit>(1) N;
          state N {
            H N;
            N = { 1, 2 };
            N = { N = N };
            N += { 1 };
            N.N = N[N].N(N = N);
            N[N] = (N) - N;
            N({ N });
            N.apply(N);
            if (N < N) N = { N }; else N = { N };
            for (bit N = N; N < N; N = { N }) N = { N };
            switch (N) { N: { N = { N }; } }
            transition select(N) { N: N; (N, N): N; }
          }
        }
        control C(inout H N) {
          H N = { N };
          X() N;
          action N() {}
          table N {}
          apply { N = { N }; N.apply(); N(); }
        }
        """;

    assertThat(whole(text.replace("N", word)))
        .isEqualTo(whole(text.replace("N", "zz")).replace("zz", word));
  }

  private static String whole(String text) {
    return outlines(text) + Outline.of(((Declaration.Control) Programs.last(text)).body().get());
  }

  @Test
  void aParserHasLocalsAndStatesAndRejectsWhereItHasNoTransition() {
    assertThat(
            outlines(
                """
                parser P(packet_in p)(bit<8> limit) {
                  @name("ports") value_set<bit<16>>(4) set;
                  const bit c = 1;
                  H state;
                  Sub(2) sub;
                  state start { state.x = 1; Sub<H>.apply(p); transition state; }
                  @hidden state state {}
                }
                """))
        .containsExactly(
            "Parser(P [Parameter(NONE packet_in p)] [Parameter(NONE bit<8> limit)]"
                + " [ValueSet([Annotation(name ports)] bit<16> 4 set), Constant(bit<1> c 1),"
                + " Variable(H state), Instantiation(Sub [2] sub)]"
                + " [ParserState(start [Assignment(state.x 1), Call(Sub.apply [H] [p])]"
                + " Direct(state)), ParserState([Annotation(hidden)] state Direct(reject))])");
  }

  @Test
  void eachFormOfKeysetIsRead() {
    Declaration.Parser parser =
        (Declaration.Parser)
            Programs.last(
                """
                parser P() {
                  state start {
                    transition select(a, b) {
                      (1 &&& 2 | 3, 4..5): s;
                      (_, default): s;
                      {1, 2}: s;
                      (1) + 2: s;
                      (bit<8>) 1 .. (2): s;
                      (c ? 1 : 2): s;
                      (_): s;
                      default: s;
                    }
                  }
                }
                """);
    assertThat(((Transition.Select) parser.states().get(0).transition()).cases())
        .extracting(each -> Outline.of(each.keyset()))
        .containsExactly(
            "Product([Mask(1 (2 | 3)), Range(4 5)])",
            "Product([Any, Any])",
            "Product([Value(1), Value(2)])",
            "Value((1 + 2))",
            "Range(Cast(bit<8> 1) 2)",
            "Value(Conditional(c 1 2))",
            "Any",
            "Any");
  }

  @Test
  void declarationsAreToldFromAssignmentsAndCalls() {
    assertThat(
            statements(
                """
                H[2] a; a[1] = b; .G<H> c = d; g<H>(e); G<H>(e) i; .f = 1;
                x[3:0] |+|= 1; x >>= 2; ;
                """))
        .containsExactly(
            "Local(Variable(Array(H 2) a))",
            "Assignment(Index(a 1) b)",
            "Local(Variable(.G[H] c d))",
            "Call(g [H] [e])",
            "Local(Instantiation(G[H] [e] i))",
            "Assignment(.f 1)",
            "Assignment(Slice(x 3 0) SATURATING_ADD 1)",
            "Assignment(x SHIFT_RIGHT 2)",
            "Block");
  }

  @Test
  void anElseBelongsToTheNearestIf() {
    assertThat(statements("if (a) if (b) return; else { bit x; } if (c) exit; else break;"))
        .containsExactly(
            "If(a If(b Return Block([Local(Variable(bit<1> x))])))", "If(c Exit Break)");
  }

  @Test
  void switchesAndLoopsAreRead() {
    assertThat(
            statements(
                """
                switch (x) { 1: E.A: { return 1; } default: {} }
                for (bit<8> i = 0, j = 1; i < 4; i += 1, f()) continue;
                for (; true; ) { break; }
                for (bit<8> i in 1 .. 3) {}
                for (H h in stack) {}
                """))
        .containsExactly(
            "Switch(x [SwitchCase(1), SwitchCase(E.A Block([Return(1)])), SwitchCase(Block)])",
            "For([Local(Variable(bit<8> i 0)), Assignment(j 1)] (i < 4)"
                + " [Assignment(i ADD 1), Call(f)] Continue)",
            "For(true Block([Break]))",
            "ForIn(Variable(bit<8> i) 1 3 Block)",
            "ForIn(Variable(H h) stack Block)");
  }

  @Test
  void wordsThatLaterVersionsReservedAreStillNames() {
    assertThat(statements("bit for; continue = h.break;"))
        .containsExactly("Local(Variable(bit<1> for))", "Assignment(continue h.break)");
  }

  @Test
  void annotationsMayHoldAnythingAndPragmasEndWithTheirLine() {
    assertThat(
            outlines(
                """
                #define NOTHING
                #define BYTE bit<8>
                struct S {
                  @a(1 $ ( ] ) ; parser) @b[k = {1}, l = x[0]] @name("x" ++ ".y") bit f;
                  @pragma packed ingress 8
                  NOTHING BYTE g;
                }
                """))
        .containsExactly(
            "Aggregate(STRUCT S [Field([Annotation(a), Annotation(b), Annotation(name x.y)]"
                + " bit<1> f), Field([Annotation(packed)] bit<8> g)])");
  }
}
