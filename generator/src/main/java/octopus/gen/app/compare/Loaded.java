package octopus.gen.app.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.git.Revision;
import octopus.gen.trusted.read.p4.Reader;
import octopus.gen.trusted.read.p4.Reading;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.solver.Solver;
import octopus.gen.trusted.translate.loops.Unrolling;
import octopus.gen.trusted.translate.lower.Lowered;
import org.jspecify.annotations.Nullable;

/**
 * A program that has been read, and can take part in any number of comparisons.
 *
 * @param folder what its relative paths start from
 * @param revision the commit, if it came from git
 * @param target the one that was given, or else the one that the program implies
 */
public record Loaded(
    Path folder,
    Subject subject,
    @Nullable String revision,
    Reading reading,
    @Nullable Target target) {
  /** Reads a program whose relative paths start from {@code folder}, or throws a refusal. */
  public static Loaded of(Path folder, Subject subject) {
    if (subject.program().startsWith(Revision.PREFIX)) {
      try (Revision tree = Revision.open(subject.program(), folder)) {
        return of(folder, subject, tree, tree.path(), tree.commit());
      }
    }
    return of(
        folder, subject, FileTree.disk(), folder.resolve(UserPath.of(subject.program())), null);
  }

  private static Loaded of(
      Path folder, Subject subject, FileTree tree, Path path, @Nullable String revision) {
    List<Path> includeFolders = new ArrayList<>();
    for (String includeFolder : subject.includeFolders()) {
      includeFolders.add(folder.resolve(UserPath.of(includeFolder)));
    }
    Reading reading =
        Reader.program(tree, path, includeFolders, subject.defines(), subject.target());
    Target target = Targets.of(subject.program(), subject.target(), reading.implied());
    return new Loaded(folder, subject, revision, reading, target);
  }

  /** This program as it is compared with another. What faces BMv2 JSON is built for BMv2. */
  Loaded facing(Loaded other) {
    if (target != null || other.reading.implied() != Target.BMV2) {
      return this;
    }
    return of(
        folder,
        new Subject(
            subject.program(),
            subject.includeFolders(),
            subject.defines(),
            subject.parser(),
            Target.BMV2));
  }

  /** The parser alone, as it would go into a certificate. The target is the program's own. */
  public Automaton automaton(Terms terms, Semantics asked, Progress progress) {
    progress.enter("lower");
    Semantics semantics =
        new Semantics(
            target, asked.uninitialisedZero(), asked.fromWire(), asked.rejectEndlessLoops());
    try (Solver solver = new Solver(terms, progress)) {
      Automaton automaton = lowered(terms, Side.LEFT, semantics).automaton();
      return Unrolling.of(terms, automaton, semantics, solver, progress);
    }
  }

  Lowered lowered(Terms terms, Side side, Semantics semantics) {
    return Lowered.of(terms, side, reading.program(), subject.parser(), semantics);
  }
}
