package octopus.gen.trusted.compare;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.certificate.Provenance;
import octopus.gen.trusted.read.source.SourceFile;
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

  Provenance provenance() {
    List<Provenance.File> recorded = new ArrayList<>();
    for (Entry entry : files) {
      SourceFile file = entry.file();
      recorded.add(new Provenance.File(file.name(), entry.path(), file.sha256(), file.builtIn()));
    }
    return new Provenance(revision, recorded, defines);
  }
}
