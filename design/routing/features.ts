// The questions that an algorithm can ask about a head. Each has a circuit in generators/routing.
import type { Arrival } from './routing.ts';

/** A part of a head's situation that varies on its own, such as its two x coordinates. */
export interface Quantity {
  /** Its values are the numbers below this. */
  readonly size: number;
  of(arrival: Arrival): number;
}

/** One coordinate of the router, of the destination, or of both. A missing side has radix 1. */
export interface Axis extends Quantity {
  readonly name: string;
  readonly hereRadix: number;
  readonly thereRadix: number;
}

interface AxisQuestion {
  /** The number of different answers. */
  size(axis: Axis): number;
  answer(here: number, there: number, radix: number): number;
  /** Neighbouring destinations may get different answers anywhere, and not only at `landmarks`. */
  readonly tellsDestinationsApart?: boolean;
}

/** An answer that is a sign is held as that sign plus one. */
export const SIGN_BIAS = 1;

function upwards(here: number, there: number, radix: number): number {
  return (there - here + radix) % radix;
}

function shorterWay(here: number, there: number, radix: number): number {
  if (here === there) return SIGN_BIAS;
  return SIGN_BIAS + (2 * upwards(here, there, radix) <= radix ? 1 : -1);
}

function edge(here: number, _there: number, radix: number): number {
  if (here === 0) return SIGN_BIAS - 1;
  return SIGN_BIAS + (here === radix - 1 ? 1 : 0);
}

/** The destinations at which a comparison's answer can differ from that for the one below. */
function landmarks(here: number, radix: number): number[] {
  const opposite = here + (radix >> 1);
  return [here - 1, here, here + 1, here + 2, opposite % radix, (opposite + 1) % radix];
}

const AXIS_QUESTIONS = {
  sign: { size: () => 3, answer: (here, there) => SIGN_BIAS + Math.sign(there - here) },
  far: { size: () => 2, answer: (here, there) => Number(Math.abs(there - here) >= 2) },
  shorterWay: { size: () => 3, answer: shorterWay },
  halfWay: {
    size: () => 2,
    answer: (here, there, radix) => Number(2 * upwards(here, there, radix) === radix),
  },
  edge: { size: () => 3, answer: edge },
  hereIsOdd: { size: () => 2, answer: (here) => here % 2 },
  thereIsOdd: { size: () => 2, answer: (_here, there) => there % 2, tellsDestinationsApart: true },
  here: { size: (axis) => axis.hereRadix, answer: (here) => here },
  there: {
    size: (axis) => axis.thereRadix,
    answer: (_here, there) => there,
    tellsDestinationsApart: true,
  },
} satisfies Record<string, AxisQuestion>;

export type AxisFeatureKind = keyof typeof AXIS_QUESTIONS;
export type FeatureKind = AxisFeatureKind | 'inPort' | 'inVc' | 'state' | 'config';

/** A question whose answer is a small number, and depends on one quantity alone. */
export interface Feature {
  readonly kind: FeatureKind;
  /** The coordinate or the configuration field that it is about. */
  readonly subject: string;
  /** Its answers are the numbers below this. */
  readonly size: number;
  readonly quantity: Quantity;
  at(value: number): number;
  /** A higher value, such that all from `value` to just below it give one answer. */
  sameUntil(value: number): number;
}

export type AxisFeatures = Readonly<Record<AxisFeatureKind, Feature>>;

const following = (value: number): number => value + 1;

export function axisFeatures(axis: Axis): AxisFeatures {
  const { name, hereRadix, thereRadix } = axis;
  const questions = Object.entries(AXIS_QUESTIONS) as [AxisFeatureKind, AxisQuestion][];
  const nextLandmark = (value: number): number => {
    const there = value % thereRadix;
    const ahead = landmarks((value / thereRadix) | 0, hereRadix).filter((mark) => mark > there);
    return value - there + Math.min(thereRadix, ...ahead);
  };
  const features = questions.map(([kind, { size, answer, tellsDestinationsApart }]) => {
    const at = (value: number): number =>
      answer((value / thereRadix) | 0, value % thereRadix, hereRadix);
    const sameUntil = tellsDestinationsApart ? following : nextLandmark;
    return [kind, { kind, subject: name, size: size(axis), quantity: axis, at, sameUntil }];
  });
  return Object.fromEntries(features);
}

/** A feature that is a whole quantity. */
export function plainFeature(kind: FeatureKind, subject: string, quantity: Quantity): Feature {
  return {
    kind,
    subject,
    size: quantity.size,
    quantity,
    at: (value) => value,
    sameUntil: following,
  };
}
