// How long `nocgen prove` takes on each round-robin kind at 64 inputs.
import { ARBITERS } from '../../design/catalog/arbiters.ts';
import { resolveDesign } from '../../design/design.ts';
import { prove } from '../../flows/prove/prove.ts';
import { atMost, type Row, type Section } from './section.ts';

const INPUTS = 64;
const TARGET_SECONDS = 60;

export const proofs: Section = async () => {
  const rows: Row[] = [];
  for (const [kind, { isRoundRobin }] of Object.entries(ARBITERS)) {
    if (!isRoundRobin) continue;
    const start = performance.now();
    const design = resolveDesign('arbiter', { kind, inputs: INPUTS });
    const verdicts = await prove(design, { seconds: TARGET_SECONDS });
    const seconds = (performance.now() - start) / 1000;
    const what = `${kind}, every property at ${INPUTS} inputs`;
    const row = atMost(what, seconds, TARGET_SECONDS, { unit: 's', digits: 1 });
    const isProved = verdicts.every(({ status }) => status === 'proved');
    rows.push(isProved ? row : { ...row, measured: 'not proved', met: false });
  }
  return rows;
};
