package octopus.gen.trusted.translate.claim;

import static octopus.gen.trusted.translate.lower.Snippet.parser;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedSetsTest {
  private static final String SUB =
      """
      parser Ports(in bit<8> port) {
        value_set<bit<8>>(2) known;
        state start { transition select(port) { known: accept; } }
      }
      """;

  private static Snippet applying(String instances, String applied) {
    return parser(
        SUB,
        instances
            + "state start { pkt.extract(hdr.a); %s.apply(hdr.a.v); transition accept; }"
                .formatted(applied));
  }

  private static Snippet selecting(String sets, String key, String cases) {
    return parser(
        """
        struct One { bit<16> port; }
        struct Two { bit<4> high; bit<12> low; }
        struct Flagged { bool flag; int<15> rest; }
        struct Masked { @match(ternary) bit<16> port; }
        """,
        sets
            + "state start { pkt.extract(hdr.w); transition select(%s) { %s } }"
                .formatted(key, cases));
  }

  private static Snippet accepting(String sets, String name) {
    return selecting(sets, "hdr.w.v", name + ": accept;");
  }

  private static Question mapping(String... maps) {
    return Question.of(Level.ACCEPTANCE)
        .with(Stream.of(maps).map(it -> Rename.of(Position.of("--map"), it)).toList());
  }

  @Test
  void eachInstanceHasItsOwnSet() {
    String both = "Ports() tcp; Ports() udp;";
    assertThat(applying(both, "tcp").agreesWith(applying("Ports() tcp;", "tcp"), Level.ALL))
        .isTrue();
    assertThat(applying(both, "tcp").agreesWith(applying(both, "udp"), Level.ALL)).isFalse();
    assertThat(applying(both, "tcp").meets(applying(both, "udp"), mapping("tcp=udp"))).isTrue();
  }

  @Test
  void theNamesThatTheControlPlaneSeesAreTheOnesThatCount() {
    Snippet source = applying("Ports() tcp;", "tcp");
    assertThat(source.agreesWith(applying("@name(\"tcp\") Ports() other;", "other"), Level.ALL))
        .isTrue();
    assertThat(source.agreesWith(applying("@name(\"other\") Ports() tcp;", "tcp"), Level.ALL))
        .isFalse();
    assertThat(source.agreesWith(applying("@name(\".P.tcp\") Ports() other;", "other"), Level.ALL))
        .isTrue();
    Snippet inlined =
        parser(
            """
        @name("P.tcp.known") value_set<bit<8>>(2) tcp_known;
        state start { pkt.extract(hdr.a); transition select(hdr.a.v) { tcp_known: accept; } }
        """);
    assertThat(source.agreesWith(inlined, Level.ALL)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      One                    | hdr.w.v                                         | true
      Two                    | hdr.w.v[15:12], hdr.w.v[11:0]                   | true
      Flagged                | hdr.w.v[15:15] == 1, (int<15>) hdr.w.v[14:0]    | true
      tuple<bit<8>, bit<8>>  | hdr.w.v[15:8], hdr.w.v[7:0]                     | true
      tuple<bit<8>, bit<8>>  | hdr.w.v[7:0], hdr.w.v[15:8]                     | false
      bit<8>                 | hdr.w.v[7:0]                                    | false
      Masked                 | hdr.w.v                                         | false
      """)
  void aSetIsSharedByTheBitsOfItsKey(String type, String key, boolean same) {
    Snippet plain = accepting("value_set<bit<16>>(2) s;", "s");
    Snippet other = selecting("value_set<" + type + " >(2) s;", key, "s: accept;");
    assertThat(plain.agreesWith(other, Level.ALL)).isEqualTo(same);
    assertThat(other.agreesWith(plain, Level.ALL)).isEqualTo(same);
  }

  @Test
  void bmv2MatchesEveryFieldExactly() {
    Snippet plain = accepting("value_set<bit<16>>(2) s;", "s").builtFor(Target.BMV2);
    assertThat(
            plain.agreesWith(
                accepting("value_set<Masked>(2) s;", "s").builtFor(Target.BMV2), Level.ALL))
        .isTrue();
  }

  @Test
  void aMapPairsARenamedSetAndPartsItFromANewOneWithItsOldName() {
    Snippet left = accepting("value_set<bit<16>>(2) old;", "old");
    String sets = "value_set<One>(2) fresh; value_set<bit<16>>(2) old;";
    assertThat(left.agreesWith(accepting(sets, "fresh"), Level.ACCEPTANCE)).isFalse();
    assertThat(left.meets(accepting(sets, "fresh"), mapping("old=fresh"))).isTrue();
    assertThat(left.meets(accepting(sets, "fresh"), mapping("P.old=right.fresh"))).isTrue();
    assertThat(
            left.meets(
                selecting(sets, "hdr.w.v", "old: accept; fresh: accept;"), mapping("old=fresh")))
        .isFalse();
  }

  @Test
  void aMapToASetThatIsNotThereIsRefused() {
    Snippet one = accepting("value_set<bit<16>>(2) s;", "s");
    assertThatThrownBy(() -> one.against(one, mapping("s=t")))
        .hasMessage("the right parser has no value set 't'");
  }

  @Test
  void twoSetsThatWouldGetOneNameAreRefused() {
    assertThat(
            accepting("value_set<bit<16>>(2) s; @name(\".s\") value_set<bit<16>>(2) t;", "s")
                .refusal())
        .hasMessageContaining("cannot be told apart");
  }
}
