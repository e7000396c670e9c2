package octopus.gen.present.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.present.explain.Explanation;
import octopus.gen.present.explain.Parsers;
import octopus.gen.present.packet.Installed;
import octopus.gen.present.packet.Pcap;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The headers here have names that tell nothing, so that only their shapes can. */
class SendableTest {
  private static final String TYPES =
      """
      header a_t { bit<48> p; bit<48> q; bit<16> r; }
      header b_t { bit<3> p; bit<1> q; bit<12> s; bit<16> r; }
      header c_t { bit<20> p; bit<3> q; bit<1> r; bit<8> s; }
      header d_t {
        bit<4> v; bit<4> w; bit<8> p; bit<16> n; bit<16> q; bit<3> s; bit<13> f;
        bit<8> t; bit<8> r; bit<16> c; bit<32> x; bit<32> y;
      }
      header e_t { bit<48> p; bit<8> r; bit<264> q; }
      header f_t { bit<16> p; bit<16> r; bit<16> n; bit<16> c; }
      header g_t { bit<64> all; }
      header h_t { bit<160> all; }
      header k_t { bit<5> p; bit<1> e; bit<2> q; bit<56> s; }
      """;

  private static final String HEADERS =
      "a_t a; b_t b; c_t c; d_t d; e_t e; f_t f; g_t g; h_t h; k_t k; a_t aa; d_t dd;";

  private static final String LINK = "pkt.extract(hdr.a); ";
  private static final String IPV4 = LINK + is("hdr.a.r == 0x0800") + "pkt.extract(hdr.d); ";
  private static final String UDP = IPV4 + is("hdr.d.r == 17") + "pkt.extract(hdr.f); ";

  private static String is(String condition) {
    return "verify(" + condition + ", error.NoMatch); ";
  }

  /** The difference between a parser that accepts after some statements and one that never does. */
  private static Explanation accepted(String statements) {
    String states = "state start { " + statements + " transition accept; }\n";
    return Parsers.compare(
            new Parsers.Source("left.p4", TYPES, HEADERS, "", states),
            new Parsers.Source(
                "right.p4", TYPES, HEADERS, "", "state start { transition reject; }\n"))
        .first();
  }

  /**
   * For each packet, its protocols and whatever tshark has to warn of, with all checksums checked.
   */
  private static List<String> decoded(Path folder, List<Packet> packets) throws Exception {
    Path capture = Files.write(folder.resolve("packets.pcap"), Pcap.write(packets));
    List<String> command = new ArrayList<>(List.of(Installed.program("tshark"), "-n", "-Tfields"));
    for (String protocol : List.of("ip", "tcp", "udp")) {
      command.add("-o" + protocol + ".check_checksum:TRUE");
    }
    command.addAll(List.of("-otcp.analyze_sequence_numbers:FALSE", "-r", capture.toString()));
    command.addAll(List.of("-eframe.protocols", "-e_ws.expert.message"));
    return Installed.output(folder, command)
        .lines()
        .map(
            it ->
                it.replace(":ethertype", "")
                    .replaceAll("Connection establish request.*", "")
                    .strip())
        .toList();
  }

  @Test
  void tsharkFindsNoFaultInAnyOfTheUsualProtocols(@TempDir Path folder) throws Exception {
    String ipv6 = LINK + is("hdr.a.r == 0x86dd") + "pkt.extract(hdr.e); ";
    Map<String, String> expected = new LinkedHashMap<>();
    expected.put(LINK, "eth:ip:udp");
    expected.put(LINK + is("hdr.a.r != 0x0800"), "eth:ipv6:udp");
    expected.put(LINK + is("hdr.a.r == 0x0806"), "eth:arp");
    expected.put(LINK + "pkt.extract(hdr.b);", "eth:vlan:ip:udp");
    expected.put(
        LINK + is("hdr.a.r == 0x8847") + "pkt.extract(hdr.c);" + is("hdr.c.r == 0"),
        "eth:mpls:ip:udp");
    expected.put(IPV4 + is("hdr.d.r == 6") + "pkt.extract(hdr.h);", "eth:ip:tcp");
    expected.put(IPV4 + is("hdr.d.w != 5 && hdr.d.r == 1"), "eth:ip:icmp");
    expected.put(IPV4 + is("hdr.d.n == 300"), "eth:ip:udp:data");
    expected.put(IPV4 + is("hdr.d.r == 47"), "eth:ip:gre:ip:udp");
    expected.put(
        IPV4 + is("hdr.d.r == 47") + "pkt.extract(hdr.x);" + is("hdr.x.v == 0x80"),
        "eth:ip:gre:ip:udp");
    expected.put(ipv6 + is("hdr.e.r == 6"), "eth:ipv6:tcp");
    expected.put(ipv6 + is("hdr.e.r == 0"), "eth:ipv6:ipv6.hopopts:udp");
    expected.put(ipv6 + is("hdr.e.r == 58"), "eth:ipv6:icmpv6");
    expected.put(
        UDP + is("hdr.f.r == 4789") + "pkt.extract(hdr.g); pkt.extract(hdr.aa);",
        "eth:ip:udp:vxlan:eth:ip:udp");
    expected.put(
        UDP
            + is("hdr.f.r == 6081")
            + "pkt.extract(hdr.g); pkt.extract(hdr.aa);"
            + is("hdr.g.all[61:56] == 0"),
        "eth:ip:udp:geneve:eth:ip:udp");
    expected.put(
        UDP + is("hdr.f.r == 6081") + "pkt.extract(hdr.g);" + is("hdr.g.all[61:56] == 2"),
        "eth:ip:udp:geneve:ip:udp");
    expected.put(
        UDP + is("hdr.f.r == 2152") + "pkt.extract(hdr.k); pkt.extract(hdr.dd);",
        "eth:ip:udp:gtp:ip:udp");
    expected.put(
        UDP + is("hdr.f.r == 2152") + "pkt.extract(hdr.k);" + is("hdr.k.q == 2"),
        "eth:ip:udp:gtp:ip:udp");

    List<Packet> packets = expected.keySet().stream().map(it -> accepted(it).packet()).toList();

    assertThat(decoded(folder, packets)).containsExactlyElementsOf(expected.values());
  }

  @Test
  void aFrameIsFoundBehindBytesOfTheDevicesOwn() {
    Explanation it = accepted("pkt.extract(hdr.g); pkt.advance(64); " + IPV4);

    assertThat(it.preamble()).isEqualTo(128);
    assertThat(it.packet().hex()).startsWith("00".repeat(16) + "00005e00530200005e00530108004500");
  }

  @Test
  void aParserThatBeginsWithIpv4GetsAValidHeader() {
    assertThat(accepted("pkt.extract(hdr.d);").packet().hex())
        .startsWith("4500001c0000000040118e9ac0000201c6336402");
  }

  @Test
  void whatTheDifferenceNeedsStaysAsItIsAndTheRestIsFilled() {
    Explanation it = accepted(IPV4 + is("hdr.d.v == 7 && hdr.d.x == 0x0a000001 && hdr.d.c == 1"));

    assertThat(it.left().accepted()).isTrue();
    assertThat(it.left().spans().get(1).fields())
        .extracting(field -> field.name() + "=" + field.text())
        .contains("v=7", "x=10.0.0.1", "c=0x0001", "w=5", "y=198.51.100.2", "r=17 (UDP)");
  }

  @Test
  void aFieldUnderASumThatIsTestedChangesTogetherWithTheChecksum() {
    String sum = "(bit<32>) hdr.d.c + (bit<32>) hdr.d.y[31:16] + (bit<32>) hdr.d.y[15:0]";
    Explanation it = accepted(IPV4 + is(sum + " == 0xffff"));

    assertThat(it.left().accepted()).isTrue();
    assertThat(it.left().spans().get(1).fields())
        .anyMatch(field -> field.text().equals("192.0.2.1"));
    assertThat(it.packet().bits(192, 16)).isNotEqualTo(BigInteger.ZERO);
  }

  @Test
  void aValidPacketOnOtherPathsIsPreferredToOneThatOnlyFailsAVerify() {
    String checks = "state start { " + IPV4 + is("hdr.d.v == 4") + "transition accept; }\n";
    String stops = "state start { " + LINK + is("hdr.a.r == 0x0800") + "transition accept; }\n";
    Problem problem =
        Parsers.compare(
                new Parsers.Source("left.p4", TYPES, HEADERS, "", checks),
                new Parsers.Source("right.p4", TYPES, HEADERS, "", stops))
            .problem();
    Packet invalid = Packet.of(HexFormat.of().parseHex("00".repeat(12) + "0800" + "00".repeat(20)));
    Counterexample plain =
        new Counterexample(
            invalid,
            Map.of(),
            Run.of(problem.terms(), problem.left(), invalid, Map.of(), List.of()),
            Run.of(problem.terms(), problem.right(), invalid, Map.of(), List.of()),
            List.of());

    assertThat(Sendable.of(problem, plain, it -> true).left().accepted()).isTrue();
    assertThat(Sendable.onSamePaths(problem, plain, it -> true).left().accepted()).isFalse();
    assertThat(Sendable.of(problem, plain, it -> false)).isSameAs(plain);
  }

  @Test
  void headersOfNoKnownProtocolAreLeftAlone() {
    assertThat(accepted("pkt.extract(hdr.p); pkt.extract(hdr.g);").packet().hex())
        .isEqualTo("00".repeat(10));
  }

  @Test
  void addressesAreWrittenAsPeopleDo() {
    assertThat(FieldText.MAC.of(BigInteger.valueOf(0x02000000ab01L), 48))
        .isEqualTo("02:00:00:00:ab:01");
    assertThat(FieldText.ETHER_TYPE.of(BigInteger.valueOf(0x86dd), 16)).isEqualTo("0x86dd (IPv6)");
    assertThat(
            List.of(
                "0",
                "1",
                "20010db8" + "0".repeat(24),
                "10000000200000000000000030000",
                "1000000020003000400050006000a"))
        .map(it -> FieldText.IPV6.of(new BigInteger(it, 16), 128))
        .containsExactly("::", "::1", "2001:db8::", "1:0:2::3:0", "1:0:2:3:4:5:6:a");
  }
}
