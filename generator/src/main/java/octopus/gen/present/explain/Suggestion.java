package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.translate.claim.ClaimOptions;

/** An option with its value. */
public record Suggestion(String option, String value) {
  /** A comparison's options with some suggestions after them. */
  public static ClaimOptions addedTo(ClaimOptions it, List<Suggestion> suggestions) {
    List<String> map = new ArrayList<>(it.map());
    List<ClaimOptions.Formula> except = new ArrayList<>(it.except());
    for (Suggestion suggestion : suggestions) {
      if (suggestion.option.equals("--map")) {
        map.add(suggestion.value);
      } else {
        except.add(new ClaimOptions.Formula(suggestion.option, suggestion.value));
      }
    }
    return new ClaimOptions(
        it.compare(), map, it.ignore(), it.require(), except, it.assume(), it.left(), it.right());
  }

  /** As it is typed in a POSIX shell. */
  public String quoted() {
    boolean plain =
        value
            .chars()
            .allMatch(c -> c < 128 && (Character.isLetterOrDigit(c) || "._=".indexOf(c) >= 0));
    return option + " " + (plain ? value : "'" + value.replace("'", "'\\''") + "'");
  }
}
