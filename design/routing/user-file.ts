// `--routing ./my-routing.ts`: a user's own algorithm.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type * as Jiti from 'jiti';
import { InputError, reasonOf } from '../errors.ts';
import { readText } from '../read-text.ts';
import { listed } from '../text.ts';
import type { Topology } from '../topologies/topology.ts';
import type { RoutedNetwork, RoutingAlgorithm } from './algorithm.ts';
import { requireArrival } from './arrives.ts';
import { planOf } from './bind.ts';
import { asAlgorithm } from './declaration.ts';
import type { RoutingPlan } from './routing.ts';

/** Its source is also a JSON Schema's pattern, which has no flags. */
export const ROUTING_FILE = /\.[cmCM]?[jtJT][sS]$/;

/** A design is resolved synchronously, so the loader is required, and only when a file needs it. */
function defaultExport(file: string, source: string): unknown {
  const { createJiti }: typeof Jiti = createRequire(import.meta.url)('jiti');
  const filename = resolve(file).replace(ROUTING_FILE, (extension) => extension.toLowerCase());
  const loader = createJiti(filename, {
    fsCache: false,
    moduleCache: false,
    interopDefault: false,
  });
  const exported: unknown = loader.evalModule(source, {
    filename,
    async: false,
    forceTranspile: true,
  });
  const isModule = Reflect.get(Object(exported), '__esModule') === true;
  const found: unknown = isModule ? Reflect.get(Object(exported), 'default') : exported;
  const isEmpty = typeof found === 'object' && Object.keys(found ?? {}).length === 0;
  if (found === undefined || isEmpty)
    throw new Error('it has no default export; end it with "export default algorithm"');
  return found;
}

function load(
  file: string,
  { routers, ports, position, links, nodes }: Topology,
): RoutingAlgorithm {
  const source = readText(file);
  try {
    const exported = defaultExport(file, source);
    // A copy, so that the file cannot change the design by accident.
    const network: RoutedNetwork = structuredClone({ routers, ports, position, links, nodes });
    return asAlgorithm(typeof exported === 'function' ? exported(network) : exported, routers);
  } catch (cause) {
    const [reason] = reasonOf(cause).split('\nRequire stack');
    const sentence = reason
      .replace(/\s+/g, ' ')
      .trim()
      .replace(/(?<![.?])$/, '.');
    throw new InputError(`${file}: ${sentence}`, { cause });
  }
}

export function planFromFile(file: string, topology: Topology): RoutingPlan {
  const algorithm = load(file, topology);
  const { topologies = [topology.family], name } = algorithm;
  if (!topologies.includes(topology.family)) {
    throw new InputError(
      `${file}: ${name} serves a ${listed(topologies)}, not a ${topology.description}.`,
    );
  }
  const plan = planOf(algorithm, topology);
  return {
    ...plan,
    bind(vcs, inOrder) {
      const routing = plan.bind(vcs, inOrder);
      // Keeping order only narrows the VCs, so it brings no new fault.
      if (!inOrder) requireArrival(routing, topology, vcs);
      return routing;
    },
  };
}
