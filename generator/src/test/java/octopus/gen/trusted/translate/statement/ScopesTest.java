package octopus.gen.trusted.translate.statement;

import static org.assertj.core.api.Assertions.assertThat;

import octopus.gen.trusted.translate.lower.Snippet;
import org.junit.jupiter.api.Test;

class ScopesTest {
  @Test
  void aParametersDefaultDoesNotSeeTheConstructorParametersAfterIt() {
    Snippet skipping =
        Snippet.parser(
            """
        const bit<32> N = 8;
        parser Over(packet_in pkt, in bit<32> first = N)(bit<32> N) {
          state start { pkt.advance(first); pkt.advance(N); transition accept; }
        }
        """,
            "Over(24) over; state start { over.apply(pkt); transition accept; }");
    assertThat(skipping.run("0000000000000000").ending()).isEqualTo("accept 32");
  }

  @Test
  void norDoesItsType() {
    Snippet top =
        Snippet.program(
            """
        const int N = 8;
        parser P(packet_in pkt, out bit<N> all)(int N) {
          state start { all = ~(all & 0); pkt.advance(N); transition accept; }
        }
        parser Slot<T>(packet_in pkt, out T all);
        package Top<T>(Slot<T> p);
        Top(P(16)) main;
        """);
    assertThat(top.run("0000").value("all")).isEqualTo("0xff");
    assertThat(top.run("0000").ending()).isEqualTo("accept 16");
  }

  @Test
  void aConstructorParametersDefaultSeesThoseBeforeIt() {
    Snippet skipping =
        Snippet.parser(
            """
        const bit<32> N = 8;
        parser Over(packet_in pkt)(bit<32> N, bit<32> bits = N) {
          state start { pkt.advance(bits); transition accept; }
        }
        """,
            "Over(24) over; state start { over.apply(pkt); transition accept; }");
    assertThat(skipping.run("00000000").ending()).isEqualTo("accept 24");
  }

  @Test
  void aTypedefsArgumentsDoNotSeeTheNamesWhereItIsUsed() {
    Snippet peeking =
        Snippet.parser(
            """
        const int N = 8;
        parser Peek<T>(packet_in pkt) { state start { pkt.lookahead<T>(); transition accept; } }
        typedef Peek<bit<N>> PeekByte;
        """,
            "const int N = 16; PeekByte() peek; state start { peek.apply(pkt); transition accept; }");
    assertThat(peeking.run("00").ending()).isEqualTo("accept 0");
  }
}
