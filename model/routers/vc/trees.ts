// The arbiters that choose among input VCs for an output, and among the VCs of one port.
import type { RouterSpec } from '../../../design/router.ts';
import { type PortArbiters, portArbiters } from '../../allocators/port-arbiters.ts';
import { arbiterBank } from '../../arbiters/arbiter.ts';
import { MaskArbiters } from '../../arbiters/masks.ts';
import type { InputVc, Router } from './state.ts';

/** Arbiters with a request line for each VC. */
export function vcArbiters({ allocator, vcs }: RouterSpec, count: number): MaskArbiters {
  return new MaskArbiters(arbiterBank(allocator.arbiter, count, vcs));
}

/** One tree's requests, for the router in hand. */
class Contest {
  readonly output: number = 0;
  readonly lane: number = 0;
  inputs = 0;
  /** By input that asks: a mask of its VCs. */
  declare readonly vcs: number[];

  constructor(output: number, lane: number, ports: number) {
    this.output = output;
    this.lane = lane;
    this.vcs = new Array<number>(ports).fill(0);
  }
}

/** Every output of every router has `lanes` trees. One router is in hand at a time. */
export class Trees {
  /** The first `count` are the trees that have a request. */
  readonly asked: Contest[] = [];
  count = 0;
  readonly #lanes: number = 0;
  readonly #ports: number = 0;
  readonly #contests: readonly Contest[];
  readonly #roots: PortArbiters;
  readonly #leaves: MaskArbiters;

  constructor(spec: RouterSpec, routers: number, lanes: number) {
    const ports = spec.ports.length;
    this.#lanes = lanes;
    this.#ports = ports;
    this.#contests = Array.from(
      { length: ports * lanes },
      (_, at) => new Contest(Math.floor(at / lanes), at % lanes, ports),
    );
    this.#roots = portArbiters(spec.allocator, routers * lanes, spec.allocator.sources);
    this.#leaves = vcArbiters(spec, routers * lanes * ports * ports);
  }

  clear(): void {
    while (this.count > 0) this.asked[--this.count].inputs = 0;
  }

  contest(output: number, lane: number): Contest {
    return this.#contests[output * this.#lanes + lane];
  }

  ask({ input: { number }, mask, output }: InputVc, lane: number): void {
    const contest = this.contest(output, lane);
    if (contest.inputs === 0) this.asked[this.count++] = contest;
    contest.vcs[number] =
      ((contest.inputs >> number) & 1) === 1 ? contest.vcs[number] | mask : mask;
    contest.inputs |= 1 << number;
  }

  pick(router: Router, contest: Contest): InputVc {
    const root = router.number * this.#lanes + contest.lane;
    const input = this.#roots.pick(root, contest.output, contest.inputs);
    return router.inputs[input].vcs[
      this.#leaves.pick(this.#leaf(root, contest, input), contest.vcs[input])
    ];
  }

  advance(router: Router, contest: Contest, winner: InputVc): void {
    const root = router.number * this.#lanes + contest.lane;
    const input = winner.input.number;
    this.#roots.advance(root, contest.output, input, contest.inputs);
    this.#leaves.advance(this.#leaf(root, contest, input), winner.number, contest.vcs[input]);
  }

  serve(router: Router, contest: Contest): InputVc {
    const root = router.number * this.#lanes + contest.lane;
    const input = this.#roots.serve(root, contest.output, contest.inputs);
    return router.inputs[input].vcs[
      this.#leaves.serve(this.#leaf(root, contest, input), contest.vcs[input])
    ];
  }

  #leaf(root: number, { output }: Contest, input: number): number {
    return (root * this.#ports + output) * this.#ports + input;
  }
}
