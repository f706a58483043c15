import type { Entry } from './entry.ts';

export interface ProtocolEntry extends Entry {
  /** It has neither IDs nor bursts. */
  readonly isLite: boolean;
}

export const PROTOCOLS = {
  axi4: {
    summary: 'A port of an AXI interconnect with IDs and bursts',
    example: 'axi --managers cpu,dma --subordinates ram:base=0:size=64K,rom:base=1M:size=4K',
    isLite: false,
  },
  'axi4-lite': {
    summary: 'A port of an AXI interconnect for single transfers, of 32 or 64 bits',
    example:
      'axi --managers cpu,debug:protocol=axi4-lite --subordinates uart:protocol=axi4-lite:base=4K:size=256',
    isLite: true,
  },
} as const satisfies Record<string, ProtocolEntry>;

export type Protocol = keyof typeof PROTOCOLS;
