package octopus.gen.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.automaton.Automaton;
import octopus.gen.automaton.Side;
import octopus.gen.git.Revision;
import octopus.gen.lower.Lowered;
import octopus.gen.progress.Progress;
import octopus.gen.read.Reader;
import octopus.gen.read.Reading;
import octopus.gen.solver.Solver;
import octopus.gen.source.FileTree;
import octopus.gen.term.Terms;
import octopus.gen.unroll.Unrolling;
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
    return Lowered.of(terms, side, reading.program(), subject.parser(), uninitialisedZero);
  }
}
