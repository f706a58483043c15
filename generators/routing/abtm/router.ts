// AbTM's part in a router: four turns that it owns, four that it feeds, and two beads that may pass.
import type { RouterSpec } from '../../../design/router.ts';
import { BEAD_NAMES, BEADS, type Bead } from '../../../design/routing/beads.ts';
import { legsOf, type Turn } from '../../../design/routing/compass.ts';
import { LBDR_BIT } from '../../../design/routing/lbdr.ts';
import {
  and,
  delayed,
  type Instance,
  type Io,
  instance,
  named,
  not,
  or,
  type Signal,
  type Wire,
  wire,
} from '../../../hdl/index.ts';
import { declareConfig } from '../../routers/pins.ts';
import { receivingPin, type Sideband, sendingPin } from '../../routers/sideband.ts';
import type { Passage, RouterControl, Watcher } from '../control/control.ts';
import type { Fields } from '../features.ts';
import { type DemandPolicy, demandModule, periodEnds } from './demand.ts';
import { entryOf, TurnTraffic, watchInput } from './packets.ts';
import { feederModule, ownerModule } from './turn.ts';
import {
  ABACUS_PIN,
  beadControl,
  ENDS,
  type End,
  LIVE_TURNS,
  MOVE,
  OTHER_END,
  portTowards,
  turnWiring,
} from './wiring.ts';

type Ends = Parameters<NonNullable<RouterControl['finish']>>[0];
type ByEnd<T> = Readonly<Record<End, T>>;

function byEnd<T>(make: (end: End) => T): ByEnd<T> {
  return { low: make('low'), high: make('high') };
}

class Abacus implements RouterControl {
  readonly config: Fields;
  readonly #io: Io;
  readonly #router: RouterSpec;
  /** The configuration pins. Of the four live bits they give the values after reset. */
  readonly #pins: Fields;
  readonly #turns: Readonly<Record<string, { bit: Wire; traffic: TurnTraffic }>>;

  constructor(io: Io, router: RouterSpec) {
    this.#io = io;
    this.#router = router;
    this.#pins = declareConfig(io, router.routing);
    this.#turns = Object.fromEntries(
      LIVE_TURNS.map((turn) => [
        turn,
        { bit: wire(LBDR_BIT.ahead(turn), 1), traffic: new TurnTraffic() },
      ]),
    );
    const live = LIVE_TURNS.map((turn) => [LBDR_BIT.ahead(turn), this.#turns[turn].bit]);
    this.config = { ...this.#pins, ...Object.fromEntries(live) };
  }

  watch(input: number, arriving: Passage): Watcher {
    const turns = this.#turns;
    return watchInput(
      this.#router,
      input,
      arriving,
      (turn) => turns[turn].bit,
      (turn) => turns[turn].traffic,
    );
  }

  finish(ends: Ends): void {
    const { policy } = beadControl(this.#router);
    const mayMove = byEnd((end) => this.#io.input(ABACUS_PIN.mayMove(end), 1));
    const asks = policy.kind === 'commanded' ? this.#commands() : this.#demand(policy, ends);
    for (const bead of BEAD_NAMES) {
      const asked = asks(bead);
      for (const end of ENDS) this.#feed(bead, end);
      this.#own(
        bead,
        byEnd((end) => and(asked[end], mayMove[end])),
      );
    }
  }

  #receive(signal: Sideband): Signal {
    return this.#io.input(receivingPin(this.#router, signal), signal.width);
  }

  #send(signal: Sideband, value: Signal): void {
    this.#io.output(sendingPin(this.#router, signal), value);
  }

  #feed(bead: Bead, end: End): void {
    const turn = BEADS[bead][end];
    const { bit, traffic } = this.#turns[turn];
    const wiring = turnWiring(this.#router, bead, end);
    const feeder = instance(`${turn}_feeder`, feederModule(traffic.relying.census(this.#router)), {
      at_reset: this.#pins[LBDR_BIT.ahead(turn)],
      permit: this.#receive(wiring.permit),
      ...traffic.relying.pins,
    });
    bit.drive(feeder.output('routing_bit'));
    this.#send(wiring.in_use, feeder.output('in_use'));
  }

  /** `asked` says, for each of the bead's turns, that the bead should move by giving it up. */
  #own(bead: Bead, asked: ByEnd<Signal>): void {
    const wiring = byEnd((end) => turnWiring(this.#router, bead, end));
    const inUse = byEnd((end) => this.#receive(wiring[end].in_use));
    const close = byEnd((end) => wire(`${bead}_starts_${MOVE[end]}`, 1));
    const owners = byEnd((end): Instance => {
      const turn = BEADS[bead][end];
      const { needing } = this.#turns[turn].traffic;
      const owner = instance(`${turn}_owner`, ownerModule(needing.census(this.#router)), {
        at_reset: this.#io.input(ABACUS_PIN.allowedAtReset(turn), 1),
        close: close[end],
        open: this.#receive(wiring[OTHER_END[end]].pass),
        in_use: inUse[end],
        ...needing.pins,
      });
      this.#send(wiring[end].permit, owner.output('permit'));
      this.#send(wiring[end].pass, owner.output('pass'));
      return owner;
    });
    const both = (port: string): Signal => and(...ENDS.map((end) => owners[end].output(port)));
    const atRest = named(`${bead}_at_rest`, both('permit'));
    close.high.drive(and(atRest, asked.high, inUse.high));
    close.low.drive(and(atRest, asked.low, inUse.low, not(close.high)));
    this.#io.output(ABACUS_PIN.holds(bead), both('allowed'));
  }

  #commands(): (bead: Bead) => ByEnd<Signal> {
    return (bead) => byEnd((end) => this.#io.input(ABACUS_PIN.command(bead, end), 1));
  }

  #demand(policy: DemandPolicy, ends: Ends): (bead: Bead) => ByEnd<Signal> {
    const router = this.#router;
    const decide = periodEnds(policy);
    const module = demandModule(policy);
    const taken = (turn: Turn): Signal =>
      ends(entryOf(router, turn), portTowards(router, legsOf(turn)[1]));
    return (bead) => {
      const pins: Record<string, Signal> = { decide };
      const wiring = byEnd(
        (end) => turnWiring(router, bead, end) as Required<ReturnType<typeof turnWiring>>,
      );
      for (const end of ENDS) {
        const turn = BEADS[bead][end];
        const thwarted = or(...this.#turns[turn].traffic.thwarted);
        this.#send(wiring[end].complaint, delayed(`${turn}_complaint`, thwarted, { reset: 0 }));
        pins[`${end}_taken`] = taken(turn);
        pins[`${end}_complaint`] = this.#receive(wiring[end].complaint);
        pins[`${end}_pull_in`] = this.#receive(wiring[end].pull);
      }
      const demand = instance(`${bead}_demand`, module, pins);
      for (const end of ENDS) this.#send(wiring[end].pull, demand.output(`${end}_pull`));
      return byEnd((end) => demand.output(MOVE[end]));
    };
  }
}

export function abacusInRouter(io: Io, router: RouterSpec): RouterControl {
  return new Abacus(io, router);
}
