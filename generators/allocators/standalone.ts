// An allocator with the ports that users see: a request matrix, or VCs that name their outputs.
import type { AllocatorDesign } from '../../design/blocks/allocator.ts';
import { indexWidth, indices } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import {
  bit,
  concat,
  defineModule,
  instance,
  type Module,
  ones,
  type Signal,
  split,
  when,
} from '../../hdl/index.ts';
import { decode } from '../parts/one-hot.ts';
import { CIRCUITS } from './circuits.ts';

function describe({ kind }: AllocatorSpec): string {
  return `The ${kind} allocator: at most one grant for each input and output.`;
}

/** It has a `backlog` port if `backlogBits` is not zero. */
export function matrixAllocator(spec: AllocatorSpec, backlogBits: number): Module {
  const { kind, ports } = spec;
  return defineModule('allocator', describe(spec), (io) => {
    const rows = (name: string, width: number, note: string): Signal[] =>
      split(io.input(name, ports * ports * width, note), ports * width);
    const asks = rows('req', 1, `bit i * ${ports} + j: input i asks for output j`);
    const backlog =
      backlogBits > 0 ? rows('backlog', backlogBits, "each pair's queue length") : undefined;
    io.output('grant', concat(CIRCUITS[kind].forMatrix(spec, { asks, backlog })));
  });
}

function decoder(vcs: number, count: number): Module {
  const description =
    "Turns each asking VC's number into a one-hot code. One too large gives zero.";
  return defineModule(`decoder${count}`, description, (io) => {
    const asking = io.input('req', vcs);
    const numbers = split(io.input('number', vcs * indexWidth(count)), indexWidth(count));
    const codes = numbers.map((number, vc) => when(bit(asking, vc), concat(decode(number, count))));
    io.output('one_hot', concat(codes));
  });
}

function vcAllocator({ allocator: spec, hasLast, hasDestVc }: AllocatorDesign): Module {
  const { kind, ports, vcs } = spec;
  return defineModule('allocator', describe(spec), (io) => {
    const byPort = (name: string, width: number, note: string): Signal[] =>
      split(io.input(name, ports * vcs * width, note), vcs * width);
    const asking = byPort('req', 1, `bit i * ${vcs} + v: VC v of input i asks`);
    const decoded = (name: string, count: number, note: string): Signal[][] => {
      const module = decoder(vcs, count);
      return byPort(name, indexWidth(count), note).map((number, input) => {
        const unit = instance(`in${input}_${name}`, module, { req: asking[input], number });
        return split(unit.output('one_hot'), count);
      });
    };
    const outputs = decoded('dest', ports, 'for this output');
    const outputVcs = hasDestVc ? decoded('dest_vc', vcs, 'on this VC of it') : undefined;
    const lasts = hasLast ? byPort('last', 1, 'its flit ends a packet') : undefined;

    const bids = indices(ports).map((input) => ({
      requests: outputs[input],
      last: lasts?.[input] ?? ones(vcs),
      outputVcs: outputVcs?.[input],
    }));
    const { grants, selects } = CIRCUITS[kind].forVcs(spec, bids);
    io.output('grant', concat(grants));
    io.output('select', concat(selects), `bit j * ${ports} + i: output j takes input i`);
  });
}

export function standaloneAllocator(design: AllocatorDesign): Module {
  const { allocator, backlogBits } = design;
  return allocator.isMatrix ? matrixAllocator(allocator, backlogBits) : vcAllocator(design);
}
