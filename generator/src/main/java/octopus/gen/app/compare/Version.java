package octopus.gen.app.compare;

/** The version of this program. */
public final class Version {
  private Version() {}

  /** From the jar's manifest; classes that are not in a jar have none. */
  public static String current() {
    String version = Version.class.getPackage().getImplementationVersion();
    return version == null ? "unpackaged" : version;
  }
}
