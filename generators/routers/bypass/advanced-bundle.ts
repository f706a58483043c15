// The router of Kumar et al. A buffered flit is allocated, read, switched and sent, a cycle each.
// One that bypasses goes from the link into the register before the switch.
import { type BundleSettings, SCARCE } from '../../../design/bypass/bundles.ts';
import { FREED } from '../../../design/bypass/shared.ts';
import { familyOf } from '../../../design/router.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  delayed,
  instance,
  mux,
  named,
  not,
  or,
  repeat,
  type Signal,
  slice,
  split,
  type Wire,
  when,
  wire,
} from '../../../hdl/index.ts';
import { allocate } from '../../allocators/allocator.ts';
import { byInput, inputsOf, transpose } from '../../allocators/grid.ts';
import { sharedBuffer } from '../../buffers/shared-buffer.ts';
import { lastOf } from '../header.ts';
import { type Output, placeOutput } from '../output-port.ts';
import type { PortOutputs } from '../pins.ts';
import type { Site } from '../site.ts';
import { type Launch, receiveBundled, sendBundled } from './bundle-link.ts';
import {
  bidsOf,
  bypassPaths,
  type Contender,
  commitTo,
  contender,
  type Hop,
  noPaths,
} from './contenders.ts';
import { poolLender, poolOutput } from './pool-flow.ts';

interface Input extends Contender {
  /** To be driven: one-hot by VC. */
  readonly grant: Wire;
  /** To be driven. */
  readonly bypasses: Wire;
  /** The flit that was granted in the previous cycle is being read. */
  readonly reads: Signal;
  /** That flit: what is kept of its header, and its payload above that. */
  readonly read: Signal;
  /** Absent at an endpoint port. */
  readonly scarce: Signal | undefined;
}

function placeInput(site: Site, index: number, { pool, margin }: BundleSettings): Input {
  const { router } = site;
  const { name, role } = router.ports[index];
  const arrival = receiveBundled(site, index);
  const { control } = arrival;
  const data = concat([arrival.kept, arrival.payload]);
  const grant = wire(`${name}_grant`, router.vcs);
  const bypasses = wire(`${name}_bypasses`, 1);
  const module = sharedBuffer({
    ...router,
    pool,
    margin: role === 'link' ? margin : undefined,
    controlWidth: control.width,
    dataWidth: data.width,
  });
  const connections = { arrives: arrival.valid, stays: not(bypasses), control, data, pop: grant };
  const buffer = instance(`${name}_buffer`, module, connections);
  const input = contender(router, index, arrival, {
    stored: buffer.output('front_valid'),
    controls: split(buffer.output('front_control'), control.width),
  });
  input.commit.drive(or(grant, when(bypasses, arrival.valid)));
  return {
    ...input,
    grant,
    bypasses,
    reads: delayed(`${name}_reads`, anyBit(grant), { reset: 0 }),
    read: buffer.output('popped_data'),
    scarce: role === 'link' ? buffer.output('scarce') : undefined,
  };
}

function placePoolOutput({ router, pins }: Site, index: number, settings: BundleSettings): Output {
  const { name, role } = router.ports[index];
  const { credit, wires = {} } = pins.ports[index];
  if (role !== 'link') return placeOutput(router, index, credit);
  const send = wire(`${name}_send`, router.vcs);
  const last = wire(`${name}_last`, 1);
  const port = instance(`${name}_output`, poolOutput(router.vcs, settings), {
    send,
    last,
    on: credit,
    scarce: wires[SCARCE],
    ...(settings.isExclusive && { freed: wires[FREED] }),
  });
  const hasCredit = port.output('has_credit');
  return {
    send,
    last,
    hasCredit,
    hasRoom: hasCredit,
    busy: port.output('busy'),
    valid: port.output('valid'),
  };
}

/** The flit that is being read, or else the one that arrives. Only one of them has a path. */
function launch({ name, arrival, reads, read }: Input, hop: Hop): Launch {
  const { kept, payload } = arrival;
  const ofEither = (what: string, now: Signal): Signal =>
    named(`${name}_launched_${what}`, mux(reads, delayed(`${name}_granted_${what}`, now), now));
  const header = named(`${name}_launched_header`, mux(reads, slice(read, 0, kept.width), kept));
  const next = mux(reads, slice(read, kept.width, payload.width), payload);
  return {
    outputVc: ofEither('vc', hop.outputVc),
    header: arrival.restore(header, hop.state && ofEither('state', hop.state)),
    payload: delayed(`${name}_at_switch`, next),
  };
}

/** What an input tells its sender. */
function answer(
  { router, pins }: Site,
  { index, name, arrival, stored, commit, popped, poppedLast, scarce }: Input,
  settings: BundleSettings,
): Pick<PortOutputs, 'credit' | 'wires'> {
  if (scarce) {
    const on = not(and(repeat(scarce, router.vcs), stored));
    return { credit: on, wires: { [SCARCE]: scarce, [FREED]: when(poppedLast, popped) } };
  }
  const { valid, flit } = pins.ports[index];
  const lender = instance(`${name}_lender`, poolLender(router.vcs, settings), {
    valid,
    last: lastOf(flit),
    occupied: or(stored, arrival.valid),
    leaves: anyBit(commit),
  });
  return { credit: lender.output('credit') };
}

export function advancedBundle(site: Site): PortOutputs[] {
  const { router } = site;
  const settings = familyOf(router, 'advanced-bundle');
  const inputs = router.ports.map((_, port) => placeInput(site, port, settings));
  const outputs = router.ports.map((_, port) => placePoolOutput(site, port, settings));
  const bids = bidsOf(site, inputs, outputs);

  const buffered = inputs.map(({ name, stored, lasts }, input) => ({
    requests: bids[input].map(({ request }, vc) =>
      named(`${name}_vc${vc}_buffered`, when(bit(stored, vc), request)),
    ),
    last: lasts,
  }));
  const { grants, selects } = allocate(router.allocator, buffered);
  const columns = selects.map((select, output) => inputsOf(router.allocator, output).widen(select));
  const granted = byInput('granted', transpose(columns));
  const reading = granted.map((row, input) =>
    delayed(`${inputs[input].name}_reads_for`, row, { reset: 0, note: 'one-hot by output' }),
  );

  const wanted = or(...buffered.flatMap(({ requests }) => requests), ...reading);
  const clear = {
    inputs: inputs.map(({ stored, reads }) => not(or(anyBit(stored), reads))),
    outputs: named('clear_outputs', not(wanted)),
  };
  const bypassing = settings.bypasses ? bypassPaths(router, inputs, bids, clear) : noPaths(router);
  inputs.forEach((input, index) => {
    input.grant.drive(grants[index]);
    input.bypasses.drive(anyBit(bypassing[index]));
  });

  const withBypasses = (paths: readonly Signal[]): Signal[] =>
    paths.map((row, input) => or(row, bypassing[input]));
  const commits = byInput('commits', withBypasses(granted));
  const hops = commitTo(router, outputs, commits, { inputs, bids });
  const launches = inputs.map((input, index) => launch(input, hops[index]));
  const sent = sendBundled(router, byInput('launches', withBypasses(reading)), launches);
  return sent.map((forward, port) => {
    const { credit, wires } = answer(site, inputs[port], settings);
    return { ...forward, credit, wires: { ...forward.wires, ...wires } };
  });
}
