// A core file for FuseSoC, in its format CAPI2.
import { stringify } from 'yaml';
import type { Design } from '../../design/design.ts';
import { benchName, type Paths } from './paths.ts';

const VERILOG = 'verilogSource-2005';

function targetsOf(top: string): object {
  const design = { filesets: ['rtl'], toplevel: top };
  const simulation = { filesets: ['rtl', 'tb'], toplevel: benchName(top), flow: 'sim' };
  return {
    // What another core gets. The constraints are for the design as a top level, so they stay out.
    default: design,
    lint: {
      description: 'Lint with Verilator',
      ...design,
      flow: 'lint',
      flow_options: { tool: 'verilator', verilator_options: ['-Wall'] },
    },
    sim: {
      description: 'Run the testbench under Icarus',
      ...simulation,
      flow_options: { tool: 'icarus' },
    },
    sim_verilator: {
      description: 'Run the testbench under Verilator',
      ...simulation,
      flow_options: { tool: 'verilator', mode: 'binary' },
    },
    synth: {
      description: 'Synthesize with Vivado, for the device that --part names',
      filesets: ['rtl', 'constraints'],
      toplevel: top,
      flow: 'vivado',
      flow_options: { pnr: 'none' },
    },
  };
}

export function coreText({ name, title }: Design, paths: Paths): string {
  const filesets = {
    rtl: { file_type: VERILOG, files: paths.modules },
    tb: {
      files: [
        { [paths.bench]: { file_type: VERILOG } },
        // The bench opens it by this path, from wherever the simulator runs.
        { [paths.vectors]: { file_type: 'user', copyto: paths.vectors } },
      ],
    },
    constraints: { file_type: 'xdc', files: [paths.xdc] },
  };
  const core = { name: `::${name}:0`, description: title, filesets, targets: targetsOf(name) };
  // FuseSoC reads YAML 1.1, in which a design named `on` or `no` would be a truth value.
  return `CAPI=2:\n${stringify(core, { version: '1.1', aliasDuplicateObjects: false, lineWidth: 0 })}`;
}
