package octopus.check.kernel;

import static com.networknt.schema.SpecificationVersion.DRAFT_2020_12;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Error;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.keyword.DisallowUnknownKeywordFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** One of the schemas of the {@code schema} module. */
public final class JsonSchema {
  private static final Map<String, JsonSchema> LOADED = new ConcurrentHashMap<>();

  private final Schema schema;

  private JsonSchema(String name) {
    String resource = "/octopus/schema/" + name + ".schema.json";
    SchemaRegistryConfig config =
        SchemaRegistryConfig.builder().failFast(true).locale(Locale.ENGLISH).build();
    SchemaRegistry registry =
        SchemaRegistry.withDialect(dialect(), builder -> builder.schemaRegistryConfig(config));
    try (InputStream in = JsonSchema.class.getResourceAsStream(resource)) {
      schema = registry.getSchema(StrictJson.read(Objects.requireNonNull(in, resource)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    schema.initializeValidators();
  }

  /** Draft 2020-12 without string formats. A keyword that it lacks is refused, not passed over. */
  private static Dialect dialect() {
    String draft = "https://json-schema.org/draft/2020-12/";
    return Dialect.builder(draft + "schema")
        .specificationVersion(DRAFT_2020_12)
        .vocabulary(draft + "vocab/core")
        .vocabulary(draft + "vocab/applicator")
        .vocabulary(draft + "vocab/validation")
        .vocabulary(draft + "vocab/meta-data")
        .unknownKeywordFactory(DisallowUnknownKeywordFactory.getInstance())
        .build();
  }

  /** The first call for a name is slow. */
  public static JsonSchema named(String name) {
    return LOADED.computeIfAbsent(name, JsonSchema::new);
  }

  /** Throws {@link Unreadable} unless the JSON fits the schema. */
  public void validate(JsonNode json) {
    List<Error> errors = schema.validate(json);
    if (!errors.isEmpty()) {
      String place = errors.get(0).getInstanceLocation().toString();
      throw new Unreadable(
          "does not fit the schema at "
              + (place.isEmpty() ? "the top level" : place)
              + ": "
              + errors.get(0).getMessage());
    }
  }
}
