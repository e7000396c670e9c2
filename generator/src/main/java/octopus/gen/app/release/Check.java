package octopus.gen.app.release;

import octopus.gen.app.compare.Request;
import octopus.gen.app.compare.Variant;
import octopus.gen.trusted.compare.Verdict;

/** One entry of a manifest, under one of its profiles. Its name is safe as a file name. */
public record Check(Variant variant, Request request, Verdict expect) {
  public String name() {
    return variant.name();
  }
}
