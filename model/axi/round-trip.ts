// How long one transfer takes through an interconnect that carries nothing else.
import type { AxiPort } from '../../design/axi/ports.ts';
import type { Design } from '../../design/design.ts';
import { type Bus, liteRequest, RESPONSE } from './bus.ts';
import { InterconnectModel } from './interconnect.ts';

/** Far more than any interconnect within the limits takes. */
const LONGEST_WAIT = 1_000_000;
/** The narrowest port's, so that a bridge makes one transfer of it. */
const BYTES = 4;

const ANSWER = { id: 0, resp: RESPONSE.okay, data: 0n, last: true };

/** Indices of a manager and a subordinate. */
export type Pair = readonly [manager: number, subordinate: number];

export interface RoundTrip {
  readonly pair: Pair;
  /** From the cycle in which the request is offered to that in which its answer is taken. */
  readonly read: number;
  readonly write: number;
}

/** The subordinate takes a request at once, and answers it in the next cycle. */
function roundTrip(model: InterconnectModel, manager: Bus, subordinate: Bus): number {
  const { aw, w, ar, b, r } = subordinate;
  for (const channel of [aw, w, ar, manager.b, manager.r]) channel.ready = true;
  let [address, data] = [aw.taken, w.taken];
  for (let cycle = 0; cycle < LONGEST_WAIT; cycle++) {
    address ??= aw.taken;
    data ??= w.taken;
    const read = ar.taken;
    const isAnswered = manager.b.taken ?? manager.r.taken;
    const taken = [manager.aw, manager.w, manager.ar, b, r].filter((channel) => channel.taken);
    model.step();
    for (const channel of taken) channel.beat = undefined;
    if (isAnswered) return cycle;
    if (read) r.beat = { ...ANSWER, id: read.id };
    if (!address || !data) continue;
    b.beat = { ...ANSWER, id: address.id };
    [address, data] = [undefined, undefined];
  }
  throw new Error('an idle interconnect gave no answer');
}

/** As if every port were on the main clock. */
export function roundTrips(design: Design<'axi'>, pairs: readonly Pair[]): RoundTrip[] {
  const uncrossed = <Port extends AxiPort>(ports: readonly Port[]): Port[] =>
    ports.map((port) => ({ ...port, clock: undefined }));
  const { managers, subordinates } = design;
  const oneClock = {
    ...design,
    managers: uncrossed(managers),
    subordinates: uncrossed(subordinates),
  };
  return pairs.map((pair) => {
    const model = new InterconnectModel(oneClock, [{ rises: true, inReset: false }]);
    const [manager, subordinate] = [model.managers[pair[0]], model.subordinates[pair[1]]];
    const request = liteRequest(subordinates[pair[1]].ranges[0].base, 0, BYTES);
    manager.ar.beat = request;
    const read = roundTrip(model, manager, subordinate);
    manager.aw.beat = request;
    manager.w.beat = { data: 0n, strb: BigInt.asUintN(design.dataWidth / 8, -1n), last: true };
    return { pair, read, write: roundTrip(model, manager, subordinate) };
  });
}
