// The routing compiler: the decisions of an algorithm's function become minimised logic.
import { hasBit, indexWidth, indices, lowBits } from '../../design/numbers.ts';
import type { Decision } from '../../design/routing/decisions.ts';
import type { Feature } from '../../design/routing/features.ts';
import { type Cases, type Hop, RANKS } from '../../design/routing/routing.ts';
import { concat, type Signal } from '../../hdl/index.ts';
import type { Sensors } from './features.ts';
import type { Cube } from './minimise.ts';
import { TruthTable } from './truth-table.ts';

/** What routing says of one VC of an output. It may say anything while the port is not wanted. */
export interface ChannelOffer {
  readonly allowed: Signal;
  /** These two count only while the VC is allowed. The state is absent if the header has none. */
  readonly rank: Signal;
  readonly state: Signal | undefined;
}

/** What routing says of one output. */
export interface Offer {
  readonly wanted: Signal;
  readonly vcs: readonly ChannelOffer[];
}

export interface Output {
  readonly name: string;
  readonly outputVcs: number;
}

export interface Task {
  readonly outputs: readonly Output[];
  readonly stateWidth: number;
  /** The logic may say anything in a case that is not among these. */
  readonly cases: Cases;
  /** The input VCs for which it matters whether this VC of this output is allowed. */
  askers(port: number, vc: number): number;
  /** Logic that is built by hand, in place of an output's `wanted`. */
  wanted?(port: number): Signal | undefined;
}

interface Row {
  readonly hops: readonly Hop[];
  readonly cube: Cube;
}

const IN_VC = { kind: 'inVc', subject: '' } as const;
/** The input VC is always the table's first variable. */
const VC_COLUMN = 0;

function tabulate(sensors: Sensors, cases: Cases): { table: TruthTable; rows: Row[] } {
  const variables = [...sensors.of(IN_VC).variables];
  const columns = new Map<Feature, number>();
  for (const { answers } of cases.keys()) {
    for (const feature of answers.keys()) {
      if (columns.has(feature) || feature.kind === 'inVc') continue;
      columns.set(feature, variables.length);
      variables.push(...sensors.of(feature).variables);
    }
  }
  const table = new TruthTable(variables);
  const rowOf = ([{ answers, hops }, inVcs]: [Decision, number]): Row => {
    const cube = table.anyCase();
    cube[VC_COLUMN] = inVcs;
    for (const [feature, answer] of answers) {
      const column = columns.get(feature);
      if (column === undefined) continue;
      cube.set(
        sensors
          .of(feature)
          .valuesFor(answer)
          .map((value) => 1 << value),
        column,
      );
    }
    return { hops, cube };
  };
  return { table, rows: [...cases].map(rowOf) };
}

type Choose = (hops: readonly Hop[]) => Hop | undefined;

class Compiler {
  readonly #task: Task;
  readonly #prefix: string;
  readonly #table: TruthTable;
  readonly #rows: readonly Row[];

  constructor(sensors: Sensors, task: Task) {
    const { table, rows } = tabulate(sensors, task.cases);
    this.#task = task;
    this.#prefix = sensors.head.prefix;
    this.#table = table;
    this.#rows = rows;
  }

  offers(): Offer[] {
    const sharedState = this.#agreedState('next_state', () => true);
    return this.#task.outputs.map(({ name, outputVcs }, port) => {
      const atPort = (hop: Hop): boolean => hop.port === port;
      const portState = sharedState ?? this.#agreedState(`${name}_next_state`, atPort);
      const wanted =
        this.#task.wanted?.(port) ?? this.#flag(`to_${name}`, (hops) => hops.some(atPort));
      const vcs = indices(outputVcs).map((vc): ChannelOffer => {
        const channel = `${name}_vc${vc}`;
        const isTaken = (hop: Hop): boolean => atPort(hop) && hasBit(hop.vcs, vc);
        const allowed = (hops: readonly Hop[]): boolean | undefined =>
          hops.some(atPort) ? hops.some(isTaken) : undefined;
        return {
          allowed: this.#flag(`may_take_${channel}`, allowed, this.#task.askers(port, vc)),
          rank: this.#number(`${channel}_rank`, 'rank', indexWidth(RANKS), (hops) =>
            hops.find(isTaken),
          ),
          state: portState ?? this.#agreedState(`${channel}_next_state`, isTaken),
        };
      });
      return { wanted, vcs };
    });
  }

  /** The state that these hops give, unless two of one head differ in it. */
  #agreedState(name: string, isMeant: (hop: Hop) => boolean): Signal | undefined {
    const { stateWidth } = this.#task;
    const differ = ({ hops }: Row): boolean =>
      new Set(hops.filter(isMeant).map(({ state }) => state)).size > 1;
    if (stateWidth === 0 || this.#rows.some(differ)) return undefined;
    return this.#number(name, 'state', stateWidth, (hops) => hops.find(isMeant));
  }

  #number(name: string, field: 'rank' | 'state', width: number, choose: Choose): Signal {
    const digit = (place: number): Signal =>
      this.#flag(`${name}${place}`, (hops) => {
        const hop = choose(hops);
        return hop && hasBit(hop[field], place);
      });
    return concat(indices(width).map(digit));
  }

  /** Where `truthOf` gives nothing, or the input VC is not in the mask, any value will do. */
  #flag(
    name: string,
    truthOf: (hops: readonly Hop[]) => boolean | undefined,
    inVcs = lowBits(32),
  ): Signal {
    const on: Cube[] = [];
    const off: Cube[] = [];
    for (const { hops, cube } of this.#rows) {
      const truth = truthOf(hops);
      const vcs = cube[VC_COLUMN] & inVcs;
      if (truth === undefined || vcs === 0) continue;
      (truth ? on : off).push(vcs === cube[VC_COLUMN] ? cube : cube.with(VC_COLUMN, vcs));
    }
    return this.#table.signal(this.#prefix + name, on, off);
  }
}

export function compile(sensors: Sensors, task: Task): Offer[] {
  return new Compiler(sensors, task).offers();
}
