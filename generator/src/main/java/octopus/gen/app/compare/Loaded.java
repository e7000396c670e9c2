package octopus.gen.app.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Semantics;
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
 * @param revision the commit, if it came from git
 */
public record Loaded(Subject subject, @Nullable String revision, Reading reading) {
  /** Reads a program whose relative paths start from {@code folder}, or throws a refusal. */
  public static Loaded of(Path folder, Subject subject) {
    List<Path> includeFolders = new ArrayList<>();
    for (String includeFolder : subject.includeFolders()) {
      includeFolders.add(folder.resolve(UserPath.of(includeFolder)));
    }
    if (subject.program().startsWith(Revision.PREFIX)) {
      try (Revision tree = Revision.open(subject.program(), folder)) {
        Reading reading = Reader.program(tree, tree.path(), includeFolders, subject.defines());
        return new Loaded(subject, tree.commit(), reading);
      }
    }
    Path path = folder.resolve(UserPath.of(subject.program()));
    return new Loaded(
        subject, null, Reader.program(FileTree.disk(), path, includeFolders, subject.defines()));
  }

  /** The parser alone, as it would go into a certificate. */
  public Automaton automaton(Terms terms, boolean uninitialisedZero, Progress progress) {
    progress.enter("lower");
    try (Solver solver = new Solver(terms, progress)) {
      Automaton automaton = lowered(terms, Side.LEFT, uninitialisedZero).automaton();
      return Unrolling.of(terms, automaton, solver, progress);
    }
  }

  Lowered lowered(Terms terms, Side side, boolean uninitialisedZero) {
    return Lowered.of(
        terms, side, reading.program(), subject.parser(), Semantics.portable(uninitialisedZero));
  }
}
