/** In order of preference. Apart from the simulators, so that the command line starts quickly. */
export const SIMULATOR_NAMES = ['verilator', 'icarus'] as const;

export type SimulatorName = (typeof SIMULATOR_NAMES)[number];
