package octopus.gen.trusted.model.certificate;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where one side came from.
 *
 * @param revision the git commit that the files were read from, if any
 * @param defines each as {@code NAME} or {@code NAME=VALUE}
 */
public record Provenance(@Nullable String revision, List<File> files, List<String> defines) {
  /** For an automaton that was read from no file. */
  public static final Provenance NONE = new Provenance(null, List.of(), List.of());

  /**
   * A file that was read.
   *
   * @param name the name by which positions call it
   * @param path the relative path under which it is recorded
   */
  public record File(String name, String path, String sha256, boolean builtIn) {}
}
