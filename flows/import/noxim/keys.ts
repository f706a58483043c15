// Every key of Noxim's configuration, with the values of the file that Noxim comes with.
import { type ForeignSettings, UNUSED, type Vocabulary } from '../foreign-settings.ts';

const DEFAULTS = {
  topology: 'MESH',
  mesh_dim_x: 4,
  mesh_dim_y: 4,
  buffer_depth: 4,
  flit_size: 32,
  n_virtual_channels: 1,
  routing_algorithm: 'XY',
  selection_strategy: 'RANDOM',
  use_winoc: 'false',

  reset_time: 1000,
  simulation_time: 10_000,
  stats_warm_up_time: 1000,
  max_volume_to_be_drained: 0,
  // Noxim takes this one only on its command line.
  seed: 1,

  min_packet_size: 8,
  max_packet_size: 8,
  packet_injection_rate: 0.01,
  probability_of_retransmission: 0.01,
  traffic_distribution: 'TRAFFIC_RANDOM',
  traffic_table_filename: '',
  traffic_hardcoded_filename: '',
} as const;

export type Key = keyof typeof DEFAULTS;

export type Noxim = ForeignSettings<Key>;

export const NOXIM: Vocabulary<Key> = {
  simulator: 'Noxim',
  defaults: DEFAULTS,
  irrelevant: {
    'nocgen counts cycles, and has no power model.': [
      'clock_period_ps',
      'r2r_link_length',
      'r2h_link_length',
    ],
    "It only chooses Noxim's reports.": [
      'verbose_mode',
      'trace_mode',
      'trace_filename',
      'detailed',
      'show_buffer_stats',
    ],
    // Each refines something that has a finding of its own.
    [UNUSED]: [
      'hubs',
      'radiochannels',
      'winoc_dst_hops',
      'use_wirxsleep',
      'n_delta_tiles',
      'routing_table_filename',
      'dyad_threshold',
    ],
  },
};
