// The five channels of AXI and their signals. A pin is PREFIX_ + channel + field: `s_axi_cpu_awaddr`.

export const CHANNELS = ['aw', 'w', 'b', 'ar', 'r'] as const;
export type Channel = (typeof CHANNELS)[number];

/** Whether the channel runs from the manager to the subordinate. */
export function isRequest(channel: Channel): boolean {
  return channel !== 'b' && channel !== 'r';
}

export const LONGEST_BURST = 256;
export const BURST = { fixed: 0, incr: 1, wrap: 2 } as const;
export const DECERR = 3;

export interface Field {
  readonly name: string;
  readonly width: number;
}

export interface PortShape {
  readonly isLite: boolean;
  readonly dataWidth: number;
  readonly idWidth: number;
}

const LITE_FIELDS = ['addr', 'prot', 'data', 'strb', 'resp'];

/** A channel's signals, other than `valid` and `ready`. */
export function fieldsOf(
  { addressWidth }: { readonly addressWidth: number },
  { isLite, dataWidth: data, idWidth: id }: PortShape,
  channel: Channel,
): Field[] {
  const attributes = { lock: 1, cache: 4, prot: 3, qos: 4 };
  const address = { id, addr: addressWidth, len: 8, size: 3, burst: 2, ...attributes };
  const widths = {
    aw: address,
    w: { data, strb: data / 8, last: 1 },
    b: { id, resp: 2 },
    ar: address,
    r: { id, data, resp: 2, last: 1 },
  }[channel];
  const fields = Object.entries(widths).map(([name, width]) => ({ name, width }));
  return isLite ? fields.filter(({ name }) => LITE_FIELDS.includes(name)) : fields;
}

/** What every port is converted to or from. Its IDs are a manager's. */
export interface Bus {
  readonly addressWidth: number;
  readonly dataWidth: number;
  readonly idWidth: number;
}

/** The fields that a network's beat holds. The `last` of W is the frame's own. */
export function carriedFields(bus: Bus, channel: Channel): Field[] {
  const fields = fieldsOf(bus, { ...bus, isLite: false }, channel);
  return channel === 'w' ? fields.filter(({ name }) => name !== 'last') : fields;
}
