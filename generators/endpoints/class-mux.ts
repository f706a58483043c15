import { indices } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';
import { concat, defineModule, HIGH, type Module } from '../../hdl/index.ts';
import { arbitrate } from '../arbiters/arbiter.ts';
import { choose } from '../parts/one-hot.ts';

const DESCRIPTION = `Lets one of a node's classes use the router's port in each cycle. A class asks \
only when it has a credit, so one that is blocked takes no turn.`;

export function classMux({ classes, flit }: RouterSpec): Module {
  return defineModule('class_mux', DESCRIPTION, (io) => {
    const request = io.input('request', classes.count);
    const offers = indices(classes.count).map((index) => ({
      vc: io.input(`class${index}_vc`, classes.vcs, 'one-hot once it is granted'),
      flit: io.input(`class${index}_flit`, flit.width),
    }));
    const kind = classes.hasPriority ? 'fixed' : 'round-robin';
    const grant = arbitrate('turn', { kind }, { request, advance: HIGH });
    const valid = concat(offers.map((offer) => offer.vc));
    io.output('grant', grant);
    io.output('valid', valid, 'one-hot by VC');
    io.output(
      'flit',
      choose(
        grant,
        offers.map((offer) => offer.flit),
      ),
    );
  });
}
