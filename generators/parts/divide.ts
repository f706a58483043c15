import { indexWidth, log2Ceiling } from '../../design/numbers.ts';
import {
  concat,
  LOW,
  lessThan,
  mux,
  named,
  not,
  resize,
  type Signal,
  shiftDown,
  subtract,
  zeros,
} from '../../hdl/index.ts';

export interface Division {
  readonly quotient: Signal;
  readonly remainder: Signal;
}

/** Long division by a constant, of a value below `limit`. A power of two costs only wires. */
export function divide(name: string, value: Signal, divisor: number, limit: number): Division {
  const steps = log2Ceiling(Math.ceil(limit / divisor));
  const shift = Math.log2(divisor);
  if (Number.isInteger(shift)) {
    return {
      quotient: resize(shiftDown(value, shift), Math.max(1, steps)),
      remainder: shift === 0 ? zeros(1) : resize(value, shift),
    };
  }
  const digits: Signal[] = [];
  let rest = value;
  for (let place = steps - 1; place >= 0; place--) {
    const fits = named(`${name}_fits${place}`, not(lessThan(rest, divisor << place)));
    rest = named(`${name}_rest${place}`, mux(fits, subtract(rest, divisor << place), rest));
    digits.unshift(fits);
  }
  return {
    quotient: steps === 0 ? LOW : concat(digits),
    remainder: resize(rest, indexWidth(divisor)),
  };
}
