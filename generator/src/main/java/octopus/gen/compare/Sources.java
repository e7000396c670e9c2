package octopus.gen.compare;

import java.util.List;
import octopus.gen.source.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * What one side was read from.
 *
 * @param revision the commit, if the side came from git
 * @param files the main file first
 */
public record Sources(@Nullable String revision, List<Entry> files, List<String> defines) {
  /** A file, with the relative path under which the certificate records it. */
  public record Entry(String path, SourceFile file) {}
}
