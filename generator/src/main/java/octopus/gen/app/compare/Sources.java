package octopus.gen.app.compare;

import java.nio.file.Path;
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

  /** Where the files lie, apart from built-in ones. */
  public List<Path> locations() {
    List<Path> locations = new ArrayList<>();
    for (Entry entry : files) {
      if (!entry.file().builtIn()) {
        locations.add(entry.file().location());
      }
    }
    return locations;
  }

  Provenance provenance() {
    List<Provenance.File> recorded = new ArrayList<>();
    for (Entry entry : files) {
      SourceFile file = entry.file();
      recorded.add(new Provenance.File(file.name(), entry.path(), file.sha256(), file.builtIn()));
    }
    return new Provenance(revision, recorded, defines);
  }
}
