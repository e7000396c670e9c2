package octopus.gen.app.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.claim.Rule;

/**
 * One of several comparisons that share their rules: a check of a manifest, under one profile. A
 * rule is for one of them alone if it begins {@code in CHECK/:} or {@code in CHECK.PROFILE/:}, and
 * a parser's name may follow the slash.
 *
 * @param check empty if there is no manifest
 * @param profile empty if the check has none
 */
public record Variant(String check, String profile) {
  public static final Variant ONLY = new Variant("", "");

  public String name() {
    return profile.isEmpty() ? check : check + "." + profile;
  }

  /** Without the rules for other variants, and with its own as they would be for it alone. */
  public Question narrowed(Question question) {
    List<Rule> own = new ArrayList<>();
    for (Rule rule : question.all(Rule.class)) {
      String scope = Objects.requireNonNullElse(rule.parser(), "");
      int slash = scope.indexOf('/');
      if (slash < 0 || check.isEmpty()) {
        own.add(rule);
      } else if (List.of(word(check), word(name())).contains(scope.substring(0, slash))) {
        own.add(rule.in(slash == scope.length() - 1 ? null : scope.substring(slash + 1)));
      }
    }
    return question.keeping(clause -> !(clause instanceof Rule)).with(own);
  }

  /** How a rule writes a name, which may have spaces. */
  public static String word(String name) {
    return name.replaceAll("[\\s#]", "_");
  }
}
