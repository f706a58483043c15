// What an import could not carry over as it was. Whatever has no finding is honoured.

const HEADINGS = {
  unsupported: 'Not supported',
  approximated: 'Approximated',
  irrelevant: 'Without bearing',
} as const;

export type Outcome = keyof typeof HEADINGS;

export interface Finding {
  readonly outcome: Outcome;
  /** The other simulator's name for it, or `line` for a whole line of a table. */
  readonly setting: string;
  readonly value: string;
  /** `file:line` or `command line`, or null for a default. */
  readonly place: string | null;
  readonly reason: string;
}

/** A table may have the same fault in every line. */
const MOST_FOR_ONE_REASON = 50;
const LONGEST_VALUE = 80;

/** Users' text on one line, so that it can neither leave a comment nor drive a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');
}

function subjectOf({ setting, value, place }: Finding): string {
  const start = value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}...` : value;
  return `${setting} = ${start || '""'} (${place ?? 'default'})`;
}

function linesFor(reason: string, findings: readonly Finding[]): string[] {
  const subjects = findings.slice(0, MOST_FOR_ONE_REASON).map(subjectOf);
  const rest = findings.length - subjects.length;
  if (rest > 0) subjects.push(`and ${rest} more`);
  return [...subjects.map((subject) => `  ${subject}`), `      ${reason}`];
}

/** The gravest first, and those with one reason together. */
export function findingLines(findings: readonly Finding[]): string[] {
  const lines = Object.entries(HEADINGS).flatMap(([outcome, heading]) => {
    const byReason = new Map<string, Finding[]>();
    for (const finding of findings.filter((each) => each.outcome === outcome)) {
      const alike = byReason.get(finding.reason) ?? [];
      alike.push(finding);
      byReason.set(finding.reason, alike);
    }
    const body = [...byReason].flatMap(([reason, alike]) => linesFor(reason, alike));
    return body.length > 0 ? [`${heading}:`, ...body] : [];
  });
  return lines.map(printable);
}
