// Icarus Verilog has four-state values, so it finds reads of state that reset leaves unknown.
// It is slow enough that a line of hexadecimal for each cycle costs nothing.
import { readResult, requireTool, runTool, type Tool, writeFiles } from '../../flows/tool.ts';
import { renderText } from '../../templates/render.ts';
import { type Build, FILES, type Samples, type Simulator } from './simulator.ts';

const IVERILOG: Tool = { command: 'iverilog', packages: 'iverilog' };
const VVP: Tool = { command: 'vvp', packages: 'iverilog' };

/** Tells the bench's lines from anything that the design prints. */
const MARK = '@nocgen:';
const DIGITS_PER_WORD = 8;

function benchText({ layout, trace }: Build): string {
  return renderText('bench/icarus.v', {
    inputTop: 32 * layout.inputs.words - 1,
    outputTop: 32 * layout.outputs.words - 1,
    waves: trace && FILES.waves,
    mark: MARK,
  });
}

function parse(lines: readonly string[], words: number): Samples {
  const values = new Int32Array(lines.length * words);
  const unknown = new Int32Array(values.length);
  lines.forEach((line, cycle) => {
    for (let word = 0; word < words; word++) {
      const end = line.length - word * DIGITS_PER_WORD;
      const digits = line.slice(end - DIGITS_PER_WORD, end);
      const at = cycle * words + word;
      values[at] = Number.parseInt(digits.replace(/[xz]/gi, '0'), 16);
      if (!/[xz]/i.test(digits)) continue;
      unknown[at] = Number.parseInt(digits.replace(/[^xz]/gi, '0').replace(/[xz]/gi, 'f'), 16);
    }
  });
  return { values, unknown };
}

export const icarus: Simulator = {
  tool: IVERILOG,
  channel: 1,

  async inspect({ folder, includeFolders, top }) {
    const outputOf = async (...args: string[]): Promise<string> => {
      const includes = includeFolders.map((include) => `-I${include}`);
      const all = ['-g2012', ...includes, ...args, '-o', 'output', FILES.design];
      await runTool(IVERILOG, all, { cwd: folder });
      return readResult(folder, 'output');
    };
    // The compiled program lists each scope's ports under it, and the top module is the only root.
    const scopes = (await outputOf('-s', top)).split(/^(?=S_\w+ \.scope )/m);
    const root = scopes.find((scope) => /^S_\w+ \.scope module, [^,]*;/.test(scope)) ?? '';
    const ports = [...root.matchAll(/\.port_info \d+ \/(\w+) (\d+) "(.*)"/g)].map(
      ([, direction, width, name]) => ({
        name,
        direction: direction.toLowerCase(),
        width: Number(width),
      }),
    );
    return { ports, verilog: await outputOf('-E') };
  },

  ingredients: async (build) => [await runTool(VVP, ['-V']), benchText(build)],

  async compile(build) {
    await writeFiles(build.folder, { 'bench.v': benchText(build) });
    const language = build.systemVerilog ? '-g2012' : '-g2005';
    const sources = [FILES.design, FILES.wrapper, 'bench.v'];
    const args = [language, '-s', 'nocgen__bench', '-o', FILES.program, ...sources];
    await runTool(IVERILOG, args, { cwd: build.folder });
  },

  command: () => [requireTool(VVP), '-n', FILES.program],

  encode(inputs, { inputs: { words } }) {
    let text = '';
    for (let start = 0; start < inputs.length; start += words) {
      for (let word = words - 1; word >= 0; word--) {
        text += (inputs[start + word] >>> 0).toString(16).padStart(DIGITS_PER_WORD, '0');
      }
      text += '\n';
    }
    return text;
  },

  async *decode(channel, { outputs }, log) {
    let partial = '';
    for await (const chunk of channel.setEncoding('latin1')) {
      const lines = (partial + chunk).split('\n');
      partial = lines.pop() ?? '';
      for (const line of lines) if (!line.includes(MARK)) log(`${line}\n`);
      yield parse(
        lines.filter((line) => line.includes(MARK)),
        outputs.words,
      );
    }
  },
};
