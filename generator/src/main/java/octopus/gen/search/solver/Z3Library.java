package octopus.gen.search.solver;

import java.io.File;

/**
 * Loads Z3's native code from the folder in the property {@code octopus.native}, where the build
 * unpacked it. Unpacking its 35 MB for each run would take as long as a whole small comparison.
 */
final class Z3Library {
  /** Each after those that it needs. Only Windows has the first two. */
  private static final String[] FILES = {
    "vcruntime140.dll",
    "vcruntime140_1.dll",
    "libz3.dll",
    "libz3java.dll",
    "libz3java.so",
    "libz3java.dylib"
  };

  private Z3Library() {}

  /** Does nothing the second time. With no folder given, Z3's bindings search the library path. */
  static void load() {
    String folder = System.getProperty("octopus.native");
    if (folder == null) {
      return;
    }
    for (String name : FILES) {
      File library = new File(folder, name);
      if (library.exists()) {
        System.load(library.getAbsolutePath());
      }
    }
    System.setProperty("z3.skipLibraryLoad", "true");
  }
}
