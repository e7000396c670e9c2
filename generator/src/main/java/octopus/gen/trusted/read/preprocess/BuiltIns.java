package octopus.gen.trusted.read.preprocess;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import octopus.gen.trusted.read.source.SourceFile;

/** The include files that come with the generator. */
final class BuiltIns {
  /** What a program may include. The files under {@code parts/} serve only these. */
  static final List<String> NAMES =
      List.of(
          "core.p4",
          "v1model.p4",
          "psa.p4",
          "bmv2/psa.p4",
          "dpdk/psa.p4",
          "pna.p4",
          "bmv2/pna.p4",
          "dpdk/pna.p4",
          "tc/pna.p4",
          "ebpf_model.p4",
          "ubpf_model.p4",
          "xdp_model.p4",
          "tna.p4",
          "t2na.p4");

  private BuiltIns() {}

  static SourceFile read(String name) {
    try (InputStream in = BuiltIns.class.getResourceAsStream("include/" + name)) {
      byte[] bytes = Objects.requireNonNull(in, name).readAllBytes();
      return new SourceFile("<" + name + ">", Path.of(name), bytes, true, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
