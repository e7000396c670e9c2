/** Walks of graphs: orders, strongly connected components, distances and reachability. */
@NullMarked
package octopus.gen.trusted.model.graph;

import org.jspecify.annotations.NullMarked;
