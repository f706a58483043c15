import type { ConstraintFormat } from '../../generators/constraints.ts';

/** Where the files that others refer to are, from the project's folder. */
export interface Paths {
  readonly modules: readonly string[];
  readonly fileList: string;
  readonly bench: string;
  readonly vectors: string;
  readonly sdc: string;
  readonly xdc: string;
  /** For an instance in a larger design. Only one with several clocks has them. */
  readonly crossings: Readonly<Record<ConstraintFormat, string>>;
  readonly core: string;
}

export const DATA_SHEET = 'datasheet.html';
export const CONFIG_FILE = 'config.yaml';

export function modulePath(module: string): string {
  return `rtl/${module}.v`;
}

export function benchName(top: string): string {
  return `${top}_tb`;
}

export function vectorsPath(top: string): string {
  return `tb/${benchName(top)}.hex`;
}

/** Only Verilog names go into these, so no tool needs one quoted. */
export function pathsOf(top: string, modules: readonly string[]): Paths {
  return {
    modules: modules.map(modulePath),
    fileList: `${top}.f`,
    bench: `tb/${benchName(top)}.v`,
    vectors: vectorsPath(top),
    sdc: `constraints/${top}.sdc`,
    xdc: `constraints/${top}.xdc`,
    crossings: {
      sdc: `constraints/${top}_crossings.sdc`,
      xdc: `constraints/${top}_crossings.xdc`,
    },
    core: `${top}.core`,
  };
}
