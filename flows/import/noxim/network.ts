// Noxim's mesh. Nodes keep their numbers, and as Noxim's y grows southwards, its north is our south.
import { LIMITS } from '../../../design/limits.ts';
import type { Config } from '../../../design/options/reader.ts';
import { flag } from '../../../design/options/types.ts';
import type { Draft } from '../draft.ts';
import type { Noxim } from './keys.ts';

const ROUTINGS: Readonly<Record<string, Config | null>> = {
  XY: { routing: 'xy' },
  WEST_FIRST: { routing: 'west-first' },
  NORTH_LAST: { routing: 'turn-model', ban: 'SW,SE' },
  NEGATIVE_FIRST: { routing: 'turn-model', ban: 'SW,EN' },
  ODD_EVEN: { routing: 'odd-even' },
  DYAD: { routing: 'dyad' },
  TABLE_BASED: null,
  DELTA: null,
};

const SELECTIONS = { RANDOM: 'random', BUFFER_LEVEL: 'buffer-level', NOP: 'nop' };

const IS_MESH = { MESH: true, BUTTERFLY: false, BASELINE: false, OMEGA: false };

function importRouting(noxim: Noxim, draft: Draft): void {
  const routing = noxim.lookUp('routing_algorithm', ROUTINGS);
  if (!routing) noxim.unsupported('routing_algorithm', 'It is not imported; xy stands in.');
  if (routing === ROUTINGS.DYAD) {
    noxim.approximated('routing_algorithm', 'dyad has a threshold and a selection of its own.');
  }
  draft.set({ ...routing, ordering: 'any' });
  if (routing !== ROUTINGS.DYAD && 'selection' in draft.design().config) {
    draft.set({ selection: noxim.lookUp('selection_strategy', SELECTIONS) });
  }
}

/** Gives the number of nodes. */
export function importMesh(noxim: Noxim, draft: Draft): number {
  if (!noxim.lookUp('topology', IS_MESH)) {
    throw noxim.refuse('topology', 'has no counterpart in nocgen, which takes MESH.');
  }
  noxim.approximated(
    'topology',
    "The routers are nocgen's, whose links carry a flit in every cycle and not in every other. " +
      "Latency runs to a packet's last flit, and not to its head.",
  );
  if (noxim.read('use_winoc', flag)) noxim.unsupported('use_winoc', 'Every packet goes by wire.');

  const [columns, rows] = [noxim.count('mesh_dim_x', 2), noxim.count('mesh_dim_y', 2)];
  draft.set({
    size: `${columns}x${rows}`,
    vcs: noxim.capped('n_virtual_channels', LIMITS.vcs),
    depth: noxim.capped('buffer_depth', LIMITS.depth),
    width: noxim.capped('flit_size', LIMITS.width),
  });
  importRouting(noxim, draft);
  return columns * rows;
}
