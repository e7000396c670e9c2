package octopus.gen.trusted.read.preprocess;

import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.read.source.Position;

/**
 * What one reading of a program did with the macros that come from outside it.
 *
 * @param given the names of the user's {@code -D}s
 * @param consulted those of them that it tested or expanded while they had the user's value
 * @param overridden those of them that it changed, with where it first did
 * @param undefined the names that its own conditions test and that nothing defines, in order
 * @param definitions the last one of each macro
 */
public record MacroUse(
    List<String> given,
    Set<String> consulted,
    Map<String, Position> overridden,
    List<String> undefined,
    Map<String, Definition> definitions) {

  /** Where a macro is defined, and as what. */
  public record Definition(Position position, String body) {}

  /** For a compiler's output, which has no macros. */
  public static MacroUse none(List<String> defines) {
    List<String> names = defines.stream().map(define -> define.split("[=(]", 2)[0]).toList();
    return new MacroUse(names, Set.of(), Map.of(), List.of(), Map.of());
  }
}
