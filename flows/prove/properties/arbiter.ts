// An arbiter's properties are those that its catalog entry declares.
import { type ArbiterDesign, longestWait } from '../../../design/blocks/arbiter.ts';
import { ARBITERS } from '../../../design/catalog/arbiters.ts';
import { indexWidth } from '../../../design/numbers.ts';
import { counted } from '../../../design/text.ts';
import {
  add,
  and,
  anyBit,
  delayed,
  equal,
  lessThan,
  named,
  not,
  or,
  register,
  resize,
  type Signal,
  when,
} from '../../../hdl/index.ts';
import type { Pins, Property } from '../checker.ts';
import { anyIndex, differs, overlaps, several, toOneHot } from './logic.ts';
import {
  distanceFromHead,
  heldRequest,
  oneRound,
  type Reference,
  type Round,
  referenceArbiter,
  response,
  sequential,
} from './round-robin.ts';

export const ROUND_ROBIN_ORDER = 'round-robin-order';

function grantProperties({ request, grant }: Round): Property[] {
  return [
    { name: 'one-hot', claim: 'At most one input is granted', violated: several(grant) },
    {
      name: 'only-on-request',
      claim: 'Only an input that requests is granted',
      violated: overlaps(grant, not(request)),
    },
    {
      name: 'work-conserving',
      claim: 'There is a grant whenever there is a request',
      violated: and(anyBit(request), not(anyBit(grant))),
    },
  ];
}

function hold({ request, advance, grant }: Round): Property {
  const unserved = delayed('unserved', when(not(advance), grant), { reset: 0 });
  return {
    name: 'hold',
    claim: 'A grant stays until advance, while its input requests',
    violated: and(overlaps(unserved, request), differs(grant, unserved)),
  };
}

function boundedWait(round: Round | Reference, limit: number): Property {
  const { request, advance, grant } = round;
  const index = anyIndex('watched_index', request.width);
  const watched = toOneHot('watched', index, request.width);
  const waits = named(
    'waits',
    and(overlaps(watched, request), not(overlaps(watched, when(advance, grant)))),
  );
  const passedOver = named('passed_over', and(waits, advance, anyBit(grant)));
  const count = register('times_passed_over', indexWidth(limit + 1), { reset: 0 });
  count.next(when(waits, add(count, resize(passedOver, count.width))));

  const failures = [and(passedOver, equal(count, limit))];
  if ('head' in round) {
    // Induction needs the reason too: each grant to another brings the head nearer.
    const toCome = distanceFromHead(round, index);
    const wide = (value: Signal): Signal => resize(value, count.width + 1);
    const total = add(wide(count), wide(toCome));
    failures.push(and(anyBit(watched), not(lessThan(total, limit + 1))));
  }
  return {
    name: 'bounded-wait',
    claim: `A steady request sees at most ${counted(limit, 'grant')} served to others`,
    violated: or(...failures),
  };
}

function paperProperties(round: Round, holds: boolean, pins: Pins): Property[] {
  const bound = holds ? { ...round, request: heldRequest('held_request', round) } : round;
  const inputs = round.request.width;
  return [
    {
      name: 'one-round',
      claim: `Each of the ${inputs}² ternary cases gives its winner`,
      violated: oneRound(bound, pins),
    },
    {
      name: 'sequential',
      claim: 'The grants follow every path through the graph of those cases',
      violated: sequential(bound, pins),
    },
    {
      name: 'response',
      claim: 'No grant passes an input that requests',
      violated: response(bound, pins),
    },
  ];
}

export function arbiterProperties(design: ArbiterDesign, pins: Pins): Property[] {
  const { isRoundRobin, isRegistered, alwaysHolds } = ARBITERS[design.arbiter.kind];
  const limit = longestWait(design);
  const propertiesOf = (round: Round): Property[] => [
    ...grantProperties(round),
    ...(design.hold || alwaysHolds ? [hold(round)] : []),
    ...(limit === undefined ? [] : [boundedWait(round, limit)]),
    ...(isRoundRobin ? paperProperties(round, design.hold, pins) : []),
  ];
  const request = pins.read('req');
  const round = {
    request: isRegistered ? delayed('answered', request, { reset: 0 }) : request,
    advance: pins.read('advance'),
    grant: pins.read('grant'),
  };
  if (!isRoundRobin) return propertiesOf(round);

  // Once the grants are known to be the reference's, whatever holds of that holds of them.
  const reference = referenceArbiter(round, design.hold);
  const ofReference = propertiesOf(reference);
  return [
    {
      name: ROUND_ROBIN_ORDER,
      claim: 'The grant is that of the reference round robin in every cycle',
      violated: differs(round.grant, reference.grant),
    },
    ...propertiesOf(round).map((property, index) => ({
      ...property,
      shortcut: { given: ROUND_ROBIN_ORDER, violated: ofReference[index].violated },
    })),
  ];
}
