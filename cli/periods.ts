// The option that gives each clock of a design its period.
import { clockDomainsOf } from '../design/clocking.ts';
import type { Design } from '../design/design.ts';
import type { OptionReader } from '../design/options/reader.ts';
import { type DefaultedOption, decimal, list, text } from '../design/options/types.ts';
import { listed, shown } from '../design/text.ts';

const USUAL_NS = 10;
const NANOSECONDS = decimal(0.01, 1e6);

/** Without a domain, the period is for every clock that has none of its own. */
function parts(item: string): [domain: string, period: number | undefined] {
  const [, domain = '', period] = /^(?:(\w+)\s*:)?(.*)$/s.exec(item) ?? [];
  return [domain, NANOSECONDS.parse(period)];
}

export const PERIOD: DefaultedOption<readonly string[]> = {
  name: 'period',
  summary: 'The clock period in ns, for the constraints; 4,cpu:2.5 gives cpu_clk one of its own',
  type: list(
    text(
      `NS or DOMAIN:NS, where NS is ${NANOSECONDS.expected}`,
      (item) => parts(item)[1] !== undefined,
    ),
  ),
  default: [String(USUAL_NS)],
};

/** Gives the period in ns of a domain, by its name. */
export function readPeriods(design: Design, options: OptionReader): (domain: string) => number {
  const domains = clockDomainsOf(design).map(({ name }) => name);
  const periods = new Map<string, number | undefined>();
  for (const [domain, period] of options.read(PERIOD).map(parts)) {
    if (!domains.includes(domain)) {
      const others = domains.length > 1 ? `, or ${listed(domains.slice(1))} before a colon` : '';
      const problem = `names ${shown(domain)}, which is no clock domain of this design`;
      throw options.refuse(PERIOD, `${problem}: give a number alone for clk${others}.`);
    }
    if (periods.has(domain)) {
      const problem = `gives ${domain || 'clk'} two periods. Write a fraction with a point, as in 2.5.`;
      throw options.refuse(PERIOD, problem);
    }
    periods.set(domain, period);
  }
  return (domain) => periods.get(domain) ?? periods.get('') ?? USUAL_NS;
}
