export type Successors = (vertex: number) => Iterable<number>;

/** A vertex that lies on a cycle, if any can be reached from the `roots`. */
function vertexOnCycle(roots: Iterable<number>, successors: Successors): number | undefined {
  const finished = new Set<number>();
  const onPath = new Set<number>();
  const path = [{ vertex: Number.NaN, rest: roots[Symbol.iterator]() }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const { done, value: vertex } = top.rest.next();
    if (done) {
      path.pop();
      onPath.delete(top.vertex);
      finished.add(top.vertex);
    } else if (onPath.has(vertex)) {
      return vertex;
    } else if (!finished.has(vertex)) {
      onPath.add(vertex);
      path.push({ vertex, rest: successors(vertex)[Symbol.iterator]() });
    }
  }
  return undefined;
}

function shortestCycleThrough(start: number, successors: Successors): number[] {
  const before = new Map<number, number>();
  const queue = [start];
  for (const vertex of queue) {
    for (const next of successors(vertex)) {
      if (before.has(next)) continue;
      before.set(next, vertex);
      queue.push(next);
    }
    if (before.has(start)) break;
  }
  const cycle = [before.get(start) ?? start];
  while (cycle[0] !== start) cycle.unshift(before.get(cycle[0]) ?? start);
  return cycle;
}

/** A cycle that is short enough to read: the shortest through one of its vertices. */
export function shortCycle(roots: Iterable<number>, successors: Successors): number[] | undefined {
  const vertex = vertexOnCycle(roots, successors);
  return vertex === undefined ? undefined : shortestCycleThrough(vertex, successors);
}
