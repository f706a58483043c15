import { BLOCKS, type Block } from '../../design/design.ts';
import { type Option, path } from '../../design/options/types.ts';
import type { DesignCommand } from '../command.ts';
import { note } from '../terminal.ts';

export const OUTPUT: Option<string> = {
  name: 'output',
  alias: 'o',
  summary: 'Write to this file, not to standard output',
  type: path,
};

/** `nocgen BLOCK`. */
export function generate(block: Block): DesignCommand {
  const { summary, examples } = BLOCKS[block];
  const shown = Object.entries(examples).map(([flags, what]) => [
    `${block} ${flags}`,
    `Write ${what}`,
  ]);
  return {
    name: block,
    summary: `Write ${summary} as Verilog`,
    examples: Object.fromEntries(shown),
    options: [OUTPUT],
    blocks: [block],
    defaultBlock: block,
    prepare(design, options) {
      const file = options.read(OUTPUT);
      return async () => {
        const { verilogOf } = await import('../../generators/verilog.ts');
        const verilog = verilogOf(design);
        for (const sentence of design.notes ?? []) note(`note: ${sentence}`);
        if (file === undefined || file === '-') return { text: verilog };
        const { writeWhole } = await import('../../flows/write-file.ts');
        writeWhole(file, verilog);
        return { text: '' };
      };
    },
  };
}
