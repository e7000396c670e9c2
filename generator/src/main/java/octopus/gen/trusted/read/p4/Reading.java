package octopus.gen.trusted.read.p4;

import java.util.List;
import octopus.gen.trusted.read.source.SourceFile;
import octopus.gen.trusted.read.syntax.Program;

/**
 * A program and what it was read from.
 *
 * @param files each once, in the order first read, so the main file is the first
 */
public record Reading(Program program, List<SourceFile> files) {}
