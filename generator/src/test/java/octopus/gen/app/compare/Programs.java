package octopus.gen.app.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small programs for the tests of the commands. */
public final class Programs {
  /** Accepts only the factors of a 128-bit number, which no solver finds while a test waits. */
  public static final String FACTORS =
      """
      #include <core.p4>
      header pair_t { bit<64> a; bit<64> b; }
      parser P(packet_in packet, out pair_t pair) {
          state start {
              packet.extract(pair);
              transition select((bit<128>) pair.a * (bit<128>) pair.b) {
                  128w13935500888991235153 * 128w15837184877706723481: accept;
              }
          }
      }
      parser Shape<H>(packet_in packet, out H hdr);
      package Top<H>(Shape<H> shape);
      Top(P()) main;
      """;

  /** Rejects the factors too. No other packet tells it from {@link #FACTORS}, at any level. */
  public static final String NO_FACTORS = FACTORS.replace(": accept;", ": reject;");

  private Programs() {}

  /**
   * A program with the given start state, a header {@code hdr.h} of one byte {@code f}, and meta.
   */
  public static String starting(String body) {
    return """
        #include <core.p4>
        header byte_t { bit<8> f; }
        struct headers_t { byte_t h; }
        struct meta_t { bit<8> port; }
        parser P(packet_in packet, out headers_t hdr, inout meta_t meta) {
            state start { BODY }
        }
        parser Shape<H, M>(packet_in packet, out H hdr, inout M meta);
        package Top<H, M>(Shape<H, M> shape);
        Top(P()) main;
        """
        .replace("BODY", body);
  }

  /** A program that accepts if its first byte is in the keyset. */
  public static String accepting(String keyset) {
    return starting(
        "packet.extract(hdr.h); transition select(hdr.h.f) { " + keyset + ": accept; }");
  }

  /**
   * A program whose parser {@code In} takes {@code hdr.outer} and whose {@code Out} takes {@code
   * hdr.inner}, each accepting a keyset, with a {@code Switch} of one or two {@code Pipe}s.
   */
  public static String pipelines(String ingressKeyset, String egressKeyset, String main) {
    return """
        #include <core.p4>
        header byte_t { bit<8> f; }
        struct early_t { byte_t outer; }
        struct late_t { byte_t inner; }
        parser In(packet_in packet, out early_t hdr) {
            state start { packet.extract(hdr.outer); transition select(hdr.outer.f) { %s: accept; } }
        }
        parser Out(packet_in packet, out late_t hdr) {
            state start { packet.extract(hdr.inner); transition select(hdr.inner.f) { %s: accept; } }
        }
        parser IngressShape<H>(packet_in packet, out H hdr);
        parser EgressShape<H>(packet_in packet, out H hdr);
        package Pipe<I, E>(IngressShape<I> ingress, EgressShape<E> egress);
        package Switch<I, E, J, F>(Pipe<I, E> first, @optional Pipe<J, F> second);
        %s
        """
        .formatted(ingressKeyset, egressKeyset, main);
  }

  /** Writes a file, with the folders that it needs, and gives its path. */
  public static String save(Path folder, String name, String text) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
