// The router of Psarras et al.: VC allocation, a choice at each input, and a choice at each output
// with the switch. A flit skips each of the first two where it has no rival.
import { FREED } from '../../../design/bypass/shared.ts';
import { familyOf, type RouterSpec } from '../../../design/router.ts';
import {
  and,
  anyBit,
  concat,
  delayed,
  HIGH,
  type Instance,
  instance,
  named,
  not,
  or,
  type Signal,
  type Wire,
  when,
  wire,
} from '../../../hdl/index.ts';
import { byInput, type Grid, pickInputs, selectsOf } from '../../allocators/grid.ts';
import { arbitrate } from '../../arbiters/arbiter.ts';
import { choose } from '../../parts/one-hot.ts';
import { selectedVc } from '../bypass/bundle-link.ts';
import { lastOf } from '../header.ts';
import { portOrder } from '../hop-choice.ts';
import type { PortOutputs } from '../pins.ts';
import type { Site } from '../site.ts';
import { askForVc, placeInput } from './input.ts';
import { issuer } from './issue.ts';
import { shortPathOutput } from './output.ts';

interface Output {
  readonly port: Instance;
  /** To be driven: the module's inputs of these names. */
  readonly won: Wire;
  readonly spend: Wire;
  readonly send: Wire;
  readonly last: Wire;
}

function placeOutput({ router, pins }: Site, index: number): Output {
  const { name, role, outputVcs: vcs, credits } = router.ports[index];
  const { credit, wires = {} } = pins.ports[index];
  const { adaptive, drainVcs } = router.routing;
  const places = drainVcs ? 0 : familyOf(router, 'shortpath').vaQueue - router.vcs;
  const shared = role === 'link' ? places : undefined;
  const [won, spend, send] = ['won', 'spend', 'send'].map((what) => wire(`${name}_${what}`, vcs));
  const driven = { won, spend, send, last: wire(`${name}_last`, 1) };
  const module = shortPathOutput({ vcs, credits, shared, needsCredit: adaptive });
  const answers = { credit, ...(role === 'link' && { freed: wires[FREED] }) };
  return { ...driven, port: instance(`${name}_output`, module, { ...driven, ...answers }) };
}

/** Each output picks one of the inputs that ask for it. */
function arbitrateOutputs({ allocator, ports }: RouterSpec, stage: string, asks: Grid): Grid {
  const picks = pickInputs(
    allocator,
    (output, own) =>
      arbitrate(`${ports[output].name}_${stage}`, allocator.arbiter, {
        request: own(asks),
        advance: HIGH,
      }),
    `${stage}_pick`,
  );
  return byInput(`${stage}_grant`, picks);
}

export function shortPath(site: Site): PortOutputs[] {
  const { router } = site;
  const { allocator } = router;
  const inputs = router.ports.map((_, port) =>
    placeInput(site, port, familyOf(router, 'shortpath')),
  );
  const outputs = router.ports.map((_, port) => placeOutput(site, port));
  const ofOutputs = (pin: string): Signal[] => outputs.map(({ port }) => port.output(pin));
  const valids = ofOutputs('valid');

  const beats = portOrder(site, valids);
  const hops = inputs.map((input) => askForVc(router, input, ofOutputs('free'), beats));
  const chosen = hops.map((hop) => concat(hop.chosen));
  const asks = byInput('va_request', chosen);
  const wins = arbitrateOutputs(router, 'va2', asks);

  const issuers = inputs.map((input, port) =>
    issuer(router, input, hops[port], ofOutputs('has_credit')),
  );
  const bids = issuers.map(({ bid }) => bid);
  const unbid = named('outputs_without_bids', not(or(...bids)));
  const grants = arbitrateOutputs(router, 'sa2', bids);
  const paths = byInput(
    'path',
    grants.map((row, input) => or(row, and(issuers[input].shortcut, unbid))),
  );
  inputs.forEach((input, port) => {
    input.asks.drive(anyBit(asks[port]));
    input.wins.drive(anyBit(wins[port]));
    issuers[port].crosses.drive(anyBit(paths[port]));
  });

  const [winners, selects] = [wins, paths].map((grid) => selectsOf(allocator, grid));
  const spendsAt = issuers.map(({ spendsPort }) => spendsPort);
  const spenders = selectsOf(allocator, spendsAt);
  const wonVcs = hops.map(({ vc }) => vc);
  const spentVcs = issuers.map(({ spendsVc }) => spendsVc);
  const sentVcs = issuers.map(({ outputVc }) => outputVc);
  return router.ports.map(({ name }, port) => {
    const { won, spend, send, last } = outputs[port];
    won.drive(selectedVc(router, port, winners[port], wonVcs));
    // Several inputs may spend at once, each on a VC of its own.
    spend.drive(selectedVc(router, port, spenders[port], spentVcs));
    send.drive(selectedVc(router, port, selects[port], sentVcs));
    const offered = allocator.sources[port].map((input) => issuers[input].flit);
    const flit = named(`${name}_crossing`, choose(selects[port], offered));
    last.drive(lastOf(flit));

    const hold = (what: string, value: Signal): Signal =>
      delayed(`${name}_${what}`, value, { reset: 0 });
    const { pop } = inputs[port];
    return {
      valid: valids[port],
      flit: hold('leaving', flit),
      credit: hold('popped', pop),
      wires: { [FREED]: hold('popped_last', when(lastOf(issuers[port].flit), pop)) },
    };
  });
}
