package octopus.gen.trusted.read.p4;

import java.util.List;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.source.SourceFile;
import octopus.gen.trusted.read.syntax.Program;
import org.jspecify.annotations.Nullable;

/**
 * A program and what it was read from.
 *
 * @param files each once, in the order first read, so the main file is the first
 * @param implied the target that the program itself says it is for, if any
 */
public record Reading(Program program, List<SourceFile> files, @Nullable Target implied) {}
