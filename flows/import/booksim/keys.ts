// Every key of BookSim 2, with its default wherever an import depends on that.
import type { Outcome } from '../findings.ts';
import { type ForeignSettings, UNUSED, type Vocabulary } from '../foreign-settings.ts';

const DEFAULTS = {
  topology: 'torus',
  k: 8,
  n: 2,
  c: 1,
  xr: 1,
  yr: 1,
  routing_function: 'none',
  network_file: '',
  use_noc_latency: 1,
  subnets: 1,
  link_failures: 0,
  channel_width: 128,

  router: 'iq',
  num_vcs: 16,
  vc_buf_size: 8,
  buf_size: -1,
  buffer_policy: 'private',
  output_buffer_size: -1,
  wait_for_tail_credit: 0,
  noq: 0,
  input_speedup: 1,
  output_speedup: 1,
  internal_speedup: 1,

  routing_delay: 1,
  vc_alloc_delay: 1,
  sw_alloc_delay: 1,
  st_prepare_delay: 0,
  st_final_delay: 1,
  credit_delay: 0,
  speculative: 0,
  spec_check_elig: 1,
  spec_check_cred: 1,
  spec_mask_by_reqs: 0,
  spec_sw_allocator: 'prio',

  vc_allocator: 'islip',
  sw_allocator: 'islip',
  alloc_iters: 1,
  arb_type: 'round_robin',
  hold_switch_for_packet: 0,
  vc_busy_when_full: 0,
  vc_prioritize_empty: 0,
  vc_shuffle_requests: 0,
  priority: 'none',

  classes: 1,
  traffic: 'uniform',
  injection_rate: 0.1,
  injection_rate_uses_flits: 0,
  packet_size: 1,
  packet_size_rate: 1,
  injection_process: 'bernoulli',
  burst_alpha: 0.5,
  burst_beta: 0.5,
  burst_r1: -1,
  use_read_write: 0,

  sim_type: 'latency',
  warmup_periods: 3,
  sample_period: 1000,
  max_samples: 10,
  sim_count: 1,
  include_queuing: 1,
  measure_stats: 1,
  seed: 0,
} as const;

export type Key = keyof typeof DEFAULTS;

export type Booksim = ForeignSettings<Key>;

const words = (text: string): string[] => text.trim().split(/\s+/);

const TRANSACTION_KEYS = words('read_request read_reply write_request write_reply').flatMap(
  (kind) => words('begin_vc end_vc subnet size').map((aspect) => `${kind}_${aspect}`),
);

export const BOOKSIM: Vocabulary<Key> = {
  simulator: 'BookSim',
  defaults: DEFAULTS,
  irrelevant: {
    'nocgen has no power model.': words('sim_power power_output_file tech_file channel_sweep'),
    "It only chooses BookSim's reports.": words(`
      print_activity print_csv_results pair_stats viewer_trace deadlock_warn_timeout stats_out
      watch_file watch_flits watch_packets watch_transactions watch_out sent_packets_out
      injected_flits_out received_flits_out stored_flits_out sent_flits_out ejected_flits_out
      outstanding_credits_out active_packets_out used_credits_out free_credits_out max_credits_out`),
    'A run of nocgen has a fixed length, and says itself whether it saturated.': words(
      'latency_thres warmup_thres acc_warmup_thres stopping_thres acc_stopping_thres',
    ),
    'BookSim accepts it, but never reads it.': words(
      'output_delay channel_file in_ports out_ports',
    ),
    // Each refines something that has a finding of its own, or repeats another key.
    [UNUSED]: [
      ...TRANSACTION_KEYS,
      ...words(`
        x y fail_seed perm_seed vct class_priority vc_priority_donation write_fraction
        private_bufs private_buf_size private_buf_start_vc private_buf_end_vc max_held_slots
        feedback_aging_scale feedback_offset batch_size batch_count max_outstanding_requests`),
    ],
  },
};

const NO_SPEEDUP = "nocgen's crossbar moves one flit for each port in a cycle.";
const OWN_VC_CHOICE = "nocgen's VC allocators have their own rules for which VC a head takes.";

/** Keys of which nocgen has only the default, which therefore stands in for any other value. */
export const ONLY_DEFAULT: readonly (readonly [Key, Outcome, string])[] = [
  ['subnets', 'unsupported', 'nocgen builds one network, which carries all the traffic.'],
  ['link_failures', 'unsupported', 'No link fails at random; --faults names dead ones.'],
  ['router', 'unsupported', "nocgen's routers are input-queued, as iq is."],
  ['buffer_policy', 'unsupported', 'Each VC has a buffer of its own.'],
  ['wait_for_tail_credit', 'unsupported', 'A VC is free once its tail has been sent.'],
  ['noq', 'unsupported', "A packet's VC does not depend on its next port."],
  ['input_speedup', 'unsupported', NO_SPEEDUP],
  ['output_speedup', 'unsupported', NO_SPEEDUP],
  ['internal_speedup', 'unsupported', NO_SPEEDUP],
  ['priority', 'unsupported', 'No packet has priority over another.'],
  ['include_queuing', 'unsupported', "nocgen's latency includes the wait at the sender."],
  ['output_buffer_size', 'approximated', "nocgen's outputs have no queue that could fill."],
  ['vc_busy_when_full', 'approximated', OWN_VC_CHOICE],
  ['vc_prioritize_empty', 'approximated', OWN_VC_CHOICE],
  ['vc_shuffle_requests', 'approximated', OWN_VC_CHOICE],
  ['measure_stats', 'approximated', 'nocgen measures all packets.'],
  ['sim_count', 'approximated', 'nocgen makes one run; --seed gives others.'],
];
