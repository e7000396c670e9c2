package octopus.gen.trusted.read.preprocess;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import octopus.gen.trusted.read.source.Refusal;

/**
 * Tells which {@code -D} would get a program past a refusal, by trying each macro that it tests and
 * that nothing defines. The refusal stands either way.
 */
public final class MissingDefines {
  /** Each try reads the program again, so only the macros that were tested last are tried. */
  private static final int TRIED = 16;

  /** By custom, a name in capitals is a macro. */
  private static final Pattern UNDECLARED_MACRO =
      Pattern.compile("'([A-Z][A-Z0-9_]+)' is not declared");

  private MissingDefines() {}

  /**
   * The refusal, with a note if a macro may be missing.
   *
   * @param retry does the refused work again with one more macro
   */
  public static Refusal explain(Refusal refusal, MacroUse use, Consumer<String> retry) {
    String message = String.valueOf(refusal.getMessage());
    if (message.contains("limit")) {
      return refusal;
    }
    List<String> undefined = new ArrayList<>(use.undefined());
    // Build gives the advice on a target's macros.
    undefined.removeAll(List.of(Build.TOFINO, Build.BMV2));
    undefined = undefined.subList(Math.max(0, undefined.size() - TRIED), undefined.size());
    List<String> curing = new ArrayList<>();
    List<String> changing = new ArrayList<>();
    for (String name : undefined) {
      try {
        retry.accept(name);
        curing.add(name);
      } catch (Refusal other) {
        if (!other.position().equals(refusal.position())) {
          changing.add(name);
        }
      }
    }
    Matcher undeclared = UNDECLARED_MACRO.matcher(message);
    if (!curing.isEmpty()) {
      return refusal.noting("this error goes away with " + flags(curing, ""));
    } else if (undeclared.find()) {
      return refusal.noting("if its build defines that, give -D" + undeclared.group(1) + "=VALUE");
    } else if (!changing.isEmpty()) {
      return refusal.noting("the program may need " + flags(changing, "") + ", and then more");
    } else if (message.startsWith("#error") && !undefined.isEmpty()) {
      return refusal.noting("the program may need " + flags(undefined, "=VALUE"));
    }
    return refusal;
  }

  private static String flags(List<String> names, String value) {
    return names.stream().map(name -> "-D" + name + value).collect(Collectors.joining(" or "));
  }
}
