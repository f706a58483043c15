import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { readLibrary } from '../../flows/synth/liberty.ts';
import { scratch } from './cli.ts';

/** In standard cells. Flip-flops are named as most tools name them: `front_reg[0]`. */
export async function netlistOf(verilog, top, flags = '') {
  const cwd = scratch();
  const liberty = readLibrary().file;
  writeFileSync(join(cwd, 'design.v'), verilog);
  const script = `read_verilog design.v; synth -noabc ${flags} -top ${top};
    rename -wire -suffix _reg t:*DFF*; dfflibmap -liberty ${liberty}; abc -fast -liberty ${liberty};
    setundef -zero; splitnets; opt_clean -purge; rename -hide w:* x:* %d;
    write_verilog -noattr -noexpr -nohex -nodec -simple-lhs netlist.v`;
  await execa('yosys', ['-q', '-p', script.replaceAll('\n', ' ')], { cwd });
  return readFileSync(join(cwd, 'netlist.v'), 'utf8').replace(/(\[\d+\])_reg /g, '_reg$1 ');
}

/** All that OpenSTA prints as it reads the constraints and then runs the commands. */
export async function openSta(netlist, top, constraints, commands) {
  const cwd = scratch();
  const reading = `read_liberty ${readLibrary().file}; read_verilog netlist.v; link_design ${top}`;
  writeFileSync(join(cwd, 'netlist.v'), netlist);
  writeFileSync(join(cwd, 'limits.sdc'), constraints);
  writeFileSync(join(cwd, 'run.tcl'), [reading, 'read_sdc limits.sdc', ...commands].join('\n'));
  const args = ['-no_init', '-no_splash', '-exit', 'run.tcl'];
  return (await execa('sta', args, { cwd, all: true })).all;
}
