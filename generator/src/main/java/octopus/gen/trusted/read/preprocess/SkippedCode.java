package octopus.gen.trusted.read.preprocess;

import octopus.gen.trusted.read.source.SourceFile;

/**
 * Lines in a row that each hold code, and that no inclusion of their file compiled. They are
 * counted as saved, whatever a {@code #line} says.
 *
 * @param file one of the program's, or one that only a skipped {@code #include} names
 * @param inControl whether they are of an action or of a control that no deparser uses, so that no
 *     parser, deparser or type would change if they were compiled
 */
public record SkippedCode(SourceFile file, int first, int last, boolean inControl) {}
