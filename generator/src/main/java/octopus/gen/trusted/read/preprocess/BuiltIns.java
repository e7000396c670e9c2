package octopus.gen.trusted.read.preprocess;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import octopus.gen.trusted.read.source.SourceFile;
import org.jspecify.annotations.Nullable;

/** The include files that come with the generator. */
final class BuiltIns {
  /** What a program may include. The files under {@code parts/} serve only these. */
  static final List<String> NAMES =
      List.of(
          "core.p4",
          "v1model.p4",
          "psa.p4",
          "pna.p4",
          "bmv2/pna.p4",
          "dpdk/pna.p4",
          "tc/pna.p4",
          "ebpf_model.p4",
          "ubpf_model.p4",
          "xdp_model.p4",
          "xsa.p4",
          "sume_switch.p4",
          "bmv2/psa.p4",
          "dpdk/psa.p4",
          "tna.p4",
          "t2na.p4",
          "tofino1_base.p4",
          "tofino2_base.p4",
          "tofino/p4_14_prim.p4",
          "tofino/stateful_alu.p4");

  private BuiltIns() {}

  /** The file that a program gets for a name, or null. Intel has had several for some. */
  static @Nullable String fileFor(String name) {
    return switch (name) {
      case "tofino1_arch.p4", "tofino1arch.p4" -> "tna.p4";
      case "tofino2_arch.p4", "tofino2arch.p4" -> "t2na.p4";
      case "tofino.p4" -> "tofino1_base.p4";
      case "tofino2.p4" -> "tofino2_base.p4";
      case "tofino1_specs.p4", "tofino2_specs.p4" -> "parts/tofino_widths.p4";
      default -> NAMES.contains(name) ? name : null;
    };
  }

  static SourceFile read(String name) {
    String resource = BuiltIns.class.getPackageName().replace('.', '/') + "/include/" + name;
    // The class would search all of Java's own modules first.
    try (InputStream in = BuiltIns.class.getModule().getResourceAsStream(resource)) {
      byte[] bytes = Objects.requireNonNull(in, name).readAllBytes();
      return new SourceFile("<" + name + ">", Path.of(name), bytes, true, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
