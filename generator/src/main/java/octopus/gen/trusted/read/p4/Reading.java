package octopus.gen.trusted.read.p4;

import java.util.List;
import java.util.function.Supplier;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.preprocess.MacroUse;
import octopus.gen.trusted.read.preprocess.SkippedCode;
import octopus.gen.trusted.read.source.SourceFile;
import octopus.gen.trusted.read.syntax.Program;
import org.jspecify.annotations.Nullable;

/**
 * A program and what it was read from.
 *
 * @param files each once, in the order first read, so the main file is the first
 * @param implied the target that the program itself says it is for, if any
 * @param macros what it did with the user's {@code -D}s
 * @param skippedCode works out {@link #skipped}, which few commands need
 */
public record Reading(
    Program program,
    List<SourceFile> files,
    @Nullable Target implied,
    MacroUse macros,
    Supplier<List<SkippedCode>> skippedCode) {

  /** The code that conditionals left out. The tree that the program came from must be open. */
  public List<SkippedCode> skipped() {
    return skippedCode.get();
  }
}
