// Joins a block to its checker, and has Yosys reduce both to one and-inverter graph.
import { portsOf, writeVerilog } from '../../hdl/index.ts';
import { CLOCK, RESET } from '../../hdl/names.ts';
import { renderText } from '../../templates/render.ts';
import { readResult, writeFiles } from '../tool.ts';
import { runYosys } from '../yosys.ts';
import { parseAig } from './aig.ts';
import type { Checker } from './checker.ts';
import { Model } from './model.ts';
import type { Subject } from './subject.ts';

export async function compile(folder: string, subject: Subject, checker: Checker): Promise<Model> {
  const checkerPorts = portsOf(checker.module);
  const isShared = ({ name }: { name: string }): boolean => name === CLOCK || name === RESET;
  const observed = new Set(
    subject.ports.filter((port) => port.direction === 'output').map((port) => port.name),
  );
  const bench = renderText('prove/bench.v', {
    wires: checkerPorts
      .filter((port) => !isShared(port))
      .map(({ name, width, direction }) => ({
        name,
        width,
        direction: direction === 'input' && !observed.has(name) ? 'input' : 'output',
      })),
    checkerPorts,
    subjectPorts: subject.ports.map((port) => ({ ...port, isOutput: observed.has(port.name) })),
  });
  await writeFiles(folder, {
    'checker.v': writeVerilog(checker.module, 'properties'),
    'bench.v': bench,
  });
  await runYosys(folder, renderText('prove/bench.ys', { read: subject.read }));
  const [graph, names] = await Promise.all(
    ['bench.aag', 'bench.map'].map((file) => readResult(folder, file)),
  );
  return new Model(parseAig(graph, names), subject.resetCycles);
}
