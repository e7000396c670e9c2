package octopus.gen.app.release;

import octopus.gen.app.compare.Request;
import octopus.gen.trusted.compare.Verdict;

/** One entry of a manifest. Its name is safe as a file name. */
record Check(String name, Request request, Verdict expect) {}
