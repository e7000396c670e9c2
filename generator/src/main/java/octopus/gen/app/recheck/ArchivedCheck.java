package octopus.gen.app.recheck;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import octopus.gen.app.recheck.ArchivedCertificate.StatedSide;
import octopus.gen.app.recheck.ArchivedCertificate.StatedSource;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.RecordedOptions;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.compare.Verdict;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.SourceFile;
import org.jspecify.annotations.Nullable;

/** A certificate with the sources that it records, all read and found to have their hashes. */
public final class ArchivedCheck {
  /** Where the sources of a certificate are kept. */
  interface Shelf {
    /** The file with the recorded hash, under the name that messages use; or a refusal. */
    SourceFile find(Side side, StatedSource source, Path location);
  }

  /** Sources are given locations below this, which is never looked for on the disk. */
  private static final Path ROOT = Path.of("/archive").toAbsolutePath();

  final String name;
  final String file;
  final boolean inFolder;
  final byte[] bytes;
  final ArchivedCertificate certificate;
  final RecordedOptions options;
  private final ArchivedSources left;
  private final ArchivedSources right;

  /** Reads the certificate that messages call {@code file}, or throws a refusal. */
  ArchivedCheck(@Nullable String nameInFolder, String file, byte[] bytes, Shelf shelf) {
    this.name = nameInFolder == null ? file : nameInFolder;
    this.inFolder = nameInFolder != null;
    this.file = file;
    this.bytes = bytes;
    this.certificate = ArchivedCertificate.of(file, bytes);
    this.options = RecordedOptions.of(file, certificate.claim().options());
    this.left = gather(Side.LEFT, shelf);
    this.right = gather(Side.RIGHT, shelf);
  }

  /** A certificate on its own, each of whose sources lies under one of the folders. */
  public static ArchivedCheck of(Path certificate, List<Path> folders) {
    for (Path folder : folders) {
      if (!Files.isDirectory(folder)) {
        throw new Refusal(
            Position.of(folder.toString()), "--sources needs a folder, and this is none");
      }
    }
    String name = certificate.toString();
    byte[] bytes = FileTree.disk().bytes(certificate);
    return new ArchivedCheck(null, name, bytes, (side, source, at) -> under(folders, source, at));
  }

  Verdict verdict() {
    return certificate.verdict();
  }

  /** Whether the two can be parts of one comparison of whole programs. */
  boolean belongsWith(ArchivedCheck other) {
    return options.ofEveryPair().equals(other.options.ofEveryPair())
        && Stream.of(Side.values()).allMatch(side -> program(side).equals(other.program(side)));
  }

  private List<Object> program(Side side) {
    StatedSide stated = certificate.side(side);
    return List.of(stated.sources(), stated.defines());
  }

  /**
   * The ways to read a side as it was asked for. A parser of a whole program is found by its place.
   */
  List<Loaded> readings(Side side) {
    ArchivedSources sources = side == Side.LEFT ? left : right;
    StatedSide stated = certificate.side(side);
    String parser = options.places().isEmpty() ? stated.parser() : null;
    return sources.readings(
        new Subject(sources.mainName(), List.of(), stated.defines(), parser, options.target(side)));
  }

  private ArchivedSources gather(Side side, Shelf shelf) {
    List<StatedSource> recorded = certificate.side(side).sources();
    if (recorded.isEmpty() || recorded.get(0).builtIn()) {
      throw new Refusal(Position.of(file), "it records no program for the " + side + " side");
    }
    List<SourceFile> files = new ArrayList<>();
    List<String> builtIn = new ArrayList<>();
    for (StatedSource source : recorded) {
      if (source.builtIn()) {
        builtIn.add(source.path());
      } else {
        files.add(shelf.find(side, source, location(source.path())));
      }
    }
    return new ArchivedSources(files, builtIn);
  }

  private Path location(String recorded) {
    try {
      Path path = Path.of(recorded);
      Path location = ROOT.resolve(path);
      if (!recorded.isEmpty() && path.getRoot() == null && location.equals(location.normalize())) {
        return location;
      }
    } catch (InvalidPathException e) {
      // It is refused like any other that leads nowhere.
    }
    throw new Refusal(
        Position.of(file), "the source '" + recorded + "' is not a plain relative path");
  }

  private static SourceFile under(List<Path> folders, StatedSource source, Path location) {
    String fault = "is under no folder of --sources";
    for (Path folder : folders) {
      Path path = folder.resolve(source.path());
      try {
        if (!Files.isRegularFile(path)) {
          continue;
        } else if (!path.toRealPath().startsWith(folder.toRealPath())) {
          fault = "is a link that leads out of " + folder;
          continue;
        }
        byte[] bytes = FileTree.disk().read(path);
        if (SourceFile.sha256(bytes).equals(source.sha256())) {
          return new SourceFile(path.toString(), location, bytes, false, null);
        }
        fault = "has changed since the certificate was written";
      } catch (IOException e) {
        fault = "cannot be read: " + e.getMessage();
      }
    }
    throw new Refusal(
        Position.of(source.path()),
        "this source " + fault,
        "give the folder that the recorded paths start from, and each include folder, with --sources");
  }
}
