package octopus.gen.app.session;

/** The version of this program. */
public final class Version {
  /** What it writes and reads. */
  public static final String FORMATS =
      "certificate format 1 and format 2, evidence format 1, and manifest formats 1 to 3";

  private Version() {}

  /** From the jar's manifest; classes that are not in a jar have none. */
  public static String current() {
    String version = Version.class.getPackage().getImplementationVersion();
    return version == null ? "unpackaged" : version;
  }
}
