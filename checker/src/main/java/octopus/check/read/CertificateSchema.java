package octopus.check.read;

import com.fasterxml.jackson.databind.JsonNode;

/** The schema of format version 1, with plain words for the likeliest ways to miss it. */
public final class CertificateSchema {
  private final JsonSchema schema = new JsonSchema("certificate-1");

  /** Throws {@link Unreadable} unless the JSON fits the schema. */
  public void validate(JsonNode json) {
    if (!json.path("format").asText().equals("octopus-certificate")) {
      throw new Unreadable("not a certificate: \"format\" is not \"octopus-certificate\"");
    }
    JsonNode version = json.path("version");
    if (version.isInt() && version.intValue() != 1 && version.intValue() != 2) {
      throw new Unreadable(
          "unknown format version " + version.intValue() + ": this checker reads versions 1 and 2");
    }
    if (json.has("proof") == json.has("counterexample")) {
      throw new Unreadable("a certificate has exactly one of \"proof\" and \"counterexample\"");
    }
    (version.asInt() == 2 ? new JsonSchema("certificate-2") : schema).validate(json);
  }
}
