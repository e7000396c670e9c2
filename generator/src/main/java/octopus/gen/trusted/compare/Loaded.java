package octopus.gen.trusted.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.git.Revision;
import octopus.gen.trusted.read.p4.Reader;
import octopus.gen.trusted.read.p4.Reading;
import octopus.gen.trusted.read.preprocess.MissingDefines;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.SourceFile;
import octopus.gen.trusted.read.source.UserPath;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.lower.MainPackage;
import octopus.gen.trusted.translate.lower.Placement;
import org.jspecify.annotations.Nullable;

/** A program that has been read, and can take part in any number of comparisons. */
public final class Loaded {
  /** Where a program lies. */
  public interface Origin {
    /**
     * Reads it for a target.
     *
     * @param earlier its main file if that was read before, since a pipe can be read only once
     */
    Loaded read(Subject subject, @Nullable SourceFile earlier);
  }

  private final Origin origin;
  private final Subject subject;
  private final @Nullable String revision;
  private final Reading reading;
  private final @Nullable Target target;
  private final MainPackage main;
  private @Nullable Loaded forBmv2;

  /**
   * A program that was read from an origin, or a refusal if it does not suit its target.
   *
   * @param revision the commit, if it came from git
   */
  public Loaded(Origin origin, Subject subject, @Nullable String revision, Reading reading) {
    this.origin = origin;
    this.subject = subject;
    this.revision = revision;
    this.reading = reading;
    this.target = Targets.of(subject.program(), subject.target(), reading.implied());
    this.main = new MainPackage(reading.program());
  }

  /** Reads a program whose relative paths start from {@code folder}, or throws a refusal. */
  public static Loaded of(Path folder, Subject subject) {
    return of(folder, subject, reading -> {});
  }

  /** The same, and shows the reading to {@code whileOpen} before its commit is closed. */
  public static Loaded of(Path folder, Subject subject, Consumer<Reading> whileOpen) {
    return new FromFolder(folder, whileOpen).read(subject, null);
  }

  /** The same for a file on the disk whose bytes have been read already. */
  public static Loaded of(Path folder, Subject subject, SourceFile main) {
    return new FromFolder(folder, reading -> {}).read(subject, main);
  }

  public Reading reading() {
    return reading;
  }

  public Subject subject() {
    return subject;
  }

  public @Nullable String revision() {
    return revision;
  }

  /** Each file that was read, the main one first. */
  public List<SourceFile> files() {
    return reading.files();
  }

  /** Where the files lie, apart from built-in ones. */
  public List<Path> locations() {
    List<Path> locations = new ArrayList<>();
    for (SourceFile file : files()) {
      if (!file.builtIn()) {
        locations.add(file.location());
      }
    }
    return locations;
  }

  /** The target that was given, or else the one that the program implies. */
  public @Nullable Target target() {
    return target;
  }

  /** The one parser that is named, or that there is to take; or a refusal. */
  public String parser(boolean fromWire) {
    String wanted = subject.parser();
    List<String> candidates = new ArrayList<>();
    for (Placement placement : candidates(fromWire)) {
      if (!candidates.contains(placement.parser())) {
        candidates.add(placement.parser());
      }
    }
    String parser = candidates.size() == 1 ? candidates.get(0) : chosen(wanted);
    if (fromWire && main.isEgress(parser)) {
      throw noIngress("'" + parser + "' is an egress parser");
    }
    return parser;
  }

  private String chosen(@Nullable String wanted) {
    try {
      return main.choose(wanted);
    } catch (Refusal e) {
      throw advised(e, it -> it.main.choose(wanted));
    }
  }

  /** Translates one of its parsers. Cycles that consume nothing are kept. */
  public Lowered lowered(Terms terms, Side side, String parser, Semantics semantics) {
    try {
      return Lowered.of(terms, side, reading.program(), parser, semantics);
    } catch (Refusal e) {
      throw advised(
          e, it -> Lowered.of(new Terms(), side, it.reading.program(), parser, semantics));
    }
  }

  /** The refusal of some work on this program, with the macro that it may lack. */
  private Refusal advised(Refusal refusal, Consumer<Loaded> work) {
    return MissingDefines.explain(
        refusal,
        reading.macros(),
        name ->
            work.accept(
                origin.read(
                    subject.overridden(List.of(), List.of(name), null, null), files().get(0))));
  }

  /** Whether it is what a compiler made for a target, in which the names of the source are lost. */
  public boolean isBuild() {
    return reading.program().compiled() != null;
  }

  /** Translates one of a build's parsers, with its outputs named like those of a source's. */
  Lowered loweredLike(Lowered source, Terms terms, Side side, String parser, Semantics semantics) {
    Program.Compiled compiled = Objects.requireNonNull(reading.program().compiled());
    return Lowered.of(terms, side, compiled.program(source.origin()), parser, semantics);
  }

  MainPackage main() {
    return main;
  }

  /** The places whose parsers a comparison takes; none if a parser is named. */
  List<Placement> candidates(boolean fromWire) {
    List<Placement> candidates = new ArrayList<>();
    if (subject.parser() == null && !main.placements().isEmpty()) {
      for (Placement placement : main.placements()) {
        if (!fromWire || !main.isEgress(placement.parser())) {
          candidates.add(placement);
        }
      }
      if (candidates.isEmpty()) {
        throw noIngress("'main' has none");
      }
    }
    return candidates;
  }

  /** This program as it is compared with another. What faces BMv2 JSON is built for BMv2. */
  synchronized Loaded facing(Loaded other) {
    if (target != null || other.reading.implied() != Target.BMV2) {
      return this;
    }
    if (forBmv2 == null) {
      forBmv2 = origin.read(subject.builtFor(Target.BMV2), files().get(0));
    }
    return forBmv2;
  }

  private Refusal noIngress(String reason) {
    Position position = main.position();
    return new Refusal(
        position,
        "--from-wire needs an ingress parser, and " + reason,
        "only an ingress parser is given frames: name one with --parser, or leave out --from-wire");
  }

  /** The disk or a commit, as the user's words for a program say. */
  private record FromFolder(Path folder, Consumer<Reading> whileOpen) implements Origin {
    @Override
    public Loaded read(Subject subject, @Nullable SourceFile earlier) {
      if (subject.program().startsWith(Revision.PREFIX)) {
        try (Revision tree = Revision.open(subject.program(), folder)) {
          return new Loaded(this, subject, tree.commit(), reading(subject, tree, tree.path()));
        }
      }
      Path path = folder.resolve(UserPath.of(subject.program()));
      FileTree tree = earlier == null ? FileTree.disk() : new DiskAgain(path, earlier);
      return new Loaded(this, subject, null, reading(subject, tree, path));
    }

    private Reading reading(Subject subject, FileTree tree, Path path) {
      List<Path> includeFolders = new ArrayList<>();
      for (String includeFolder : subject.includeFolders()) {
        includeFolders.add(folder.resolve(UserPath.of(includeFolder)));
      }
      Reading reading =
          Reader.program(tree, path, includeFolders, subject.defines(), subject.target());
      whileOpen.accept(reading);
      return reading;
    }
  }

  /** The disk, but for one file that was read already. */
  private record DiskAgain(Path known, SourceFile file) implements FileTree {
    @Override
    public boolean has(Path path) {
      return FileTree.disk().has(path);
    }

    @Override
    public byte[] read(Path path) throws IOException {
      return path.equals(known) ? file.bytes() : FileTree.disk().read(path);
    }

    @Override
    public Path locate(Path path) {
      return FileTree.disk().locate(path);
    }
  }
}
