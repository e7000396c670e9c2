package octopus.gen.trusted.translate.lower;

import octopus.gen.trusted.model.target.Target;

/** Parsers that are built for Tofino. */
public final class TofinoSnippets {
  private TofinoSnippets() {}

  /** With the headers and the metadata of {@link Snippet#parser}. */
  public static Snippet tofino(String declarations, String body) {
    return Snippet.parser("#include <tna.p4>\n" + declarations, body).builtFor(Target.TOFINO);
  }

  public static Snippet tofino(String body) {
    return tofino("", body);
  }
}
