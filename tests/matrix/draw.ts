// Random legal designs, made from the catalog and the option tables, so new entries are drawn too.
import fc from 'fast-check';
import { requireSafe } from '../../analysis/deadlock/gate.ts';
import { listCatalog } from '../../design/catalog/index.ts';
import { TOPOLOGIES } from '../../design/catalog/topologies.ts';
import { BLOCK_NAMES, BLOCKS, designOptions, resolveDesign } from '../../design/design.ts';
import { CheckError, InputError } from '../../design/errors.ts';
import { givenValues, readerFor } from '../../design/options/sources.ts';
import { designOf } from '../support/cli.ts';

const SHAPES = ['1x1', '3', '4', '2x2', '1x3', '3x2', '2x3', '2x2x2'];
/** Keep a drawn design quick to simulate. */
const INTEGER_SPAN = 6;
const MOST_CROSSPOINTS = 300;

function valuesOf({ type }) {
  const { schema } = type;
  if (type.choices) return [fc.constantFrom(...type.choices)];
  if (schema.type === 'boolean') return [fc.boolean()];
  if (schema.type === 'integer') {
    const max = Math.min(schema.maximum, schema.minimum + INTEGER_SPAN);
    return [fc.integer({ min: schema.minimum, max })];
  }
  return !type.isPath && type.parse('2x2')?.length === 2 ? [fc.constantFrom(...SHAPES)] : [];
}

/** Judged before the design is resolved, since that compiles its routing. */
function isSmall(block, settings) {
  const { options } = BLOCKS[block];
  const { topology: kind = 'mesh', vcs = 2, ports = 5 } = settings;
  if (!options.some(({ name }) => name === 'topology')) return ports ** 2 * vcs <= MOST_CROSSPOINTS;
  const topology = TOPOLOGIES[kind].build(readerFor(designOptions(block), givenValues(settings)));
  return topology.routers * topology.ports.length ** 2 * vcs <= MOST_CROSSPOINTS;
}

function ifLegalAndSmall(block, settings) {
  try {
    if (!isSmall(block, settings)) return undefined;
    const design = resolveDesign(block, settings);
    // Classes and routings raise the default number of VCs.
    if (!isSmall(block, { ...settings, vcs: design.config.vcs })) return undefined;
    if (block === 'network') requireSafe(design);
    return design;
  } catch (error) {
    if (error instanceof InputError || error instanceof CheckError) return undefined;
    throw error;
  }
}

/** The flags of an example, as settings. */
async function settingsOf(example) {
  const { config } = await designOf(example);
  return Object.fromEntries(Object.entries(config).filter(([key]) => example.includes(`--${key}`)));
}

/** Starts from the defaults or an example, and takes each change that leaves the design legal. */
async function designsOf(block) {
  const examples = listCatalog().filter(({ example }) => example[0] === block);
  const starts = await Promise.all(examples.map(({ example }) => settingsOf(example)));
  const change = BLOCKS[block].options.flatMap((option) =>
    valuesOf(option).map((values) => values.map((value) => ({ [option.name]: value }))),
  );
  const anyStart = fc.constantFrom({}, ...starts);
  const changes = fc.array(fc.oneof(...change), {
    minLength: change.length,
    maxLength: change.length,
  });
  return fc
    .tuple(anyStart, anyStart, changes)
    .map(([first, second, rest]) => {
      let settings = first;
      for (const more of [second, ...rest]) {
        if (ifLegalAndSmall(block, { ...settings, ...more })) settings = { ...settings, ...more };
      }
      return ifLegalAndSmall(block, settings)?.args;
    })
    .filter((args) => args !== undefined);
}

/** Argument lists: `count(block)` of them for each block. */
export async function drawDesigns(seed, count) {
  const drawn = [];
  for (const block of BLOCK_NAMES) {
    drawn.push(
      ...fc.sample(await designsOf(block), { seed, numRuns: count(block), unbiased: true }),
    );
  }
  return drawn;
}
