import type { SwitchDesign } from '../../design/blocks/switch.ts';
import { SWITCHES } from '../../design/catalog/switches.ts';
import { indices } from '../../design/numbers.ts';
import type { Ends } from '../traffic/ends.ts';

/** A switch as traffic sees it: one router, with a node for each port. */
export function switchEnds({ kind, inputs, outputs }: SwitchDesign): Ends {
  const ports = indices(Math.max(inputs, outputs));
  return {
    family: 'custom',
    description: `${inputs}-to-${outputs} ${kind}`,
    routers: 1,
    ports: ports.map((port) => ({ name: `port${port}`, role: 'endpoint' })),
    links: [],
    nodes: ports.map((port) => ({ router: 0, port })),
    position: [],
    address: [{ name: 'port', radix: ports.length }],
    deadRouters: [],
    deadNodes: [],
    single: SWITCHES[kind].single,
  };
}
