import { mux, named, register, type Signal } from '../../hdl/index.ts';

export interface HeldChoice {
  /** What the head chose, once its packet is under way. */
  readonly held: Signal;
  /** That while `holds` is high, and otherwise the present choice. */
  readonly now: Signal;
}

/** A register follows a head's choice until `holds` rises, so it needs no late grant signal. */
export function holdChoice(
  names: Record<keyof HeldChoice, string>,
  holds: Signal,
  choice: Signal,
): HeldChoice {
  const held = register(names.held, choice.width);
  const now = named(names.now, mux(holds, held, choice));
  held.next(now);
  return { held, now };
}
