// HiPFaR, RR-2D and RR-3D: the side steps and the channels that each gives to detours.ts.
import type { Head } from '../algorithm.ts';
import { classVcs, inputClass } from './classes.ts';
import type { DetourRules } from './detours.ts';
import { type Move, move } from './moves.ts';
import { SUBNETWORKS, subnetworkVcs } from './subnetworks.ts';

const [X, Y, Z] = [0, 1, 2];

/** The two classes of VC on y links. */
const EASTBOUND = 0;
const WESTBOUND = 1;

function eitherWay(dimension: number): Move[] {
  return [move(dimension, 1), move(dimension, -1)];
}

function planarSidesteps(head: Head, along: number): Move[] {
  if (along === X) return eitherWay(Y);
  return [move(X, head.edge(X) < 0 ? 1 : -1)];
}

/** Of a packet that started in another column than its destination's. */
function heading(head: Head): number {
  if (head.sign(X) !== 0) return head.sign(X) > 0 ? EASTBOUND : WESTBOUND;
  if (head.cameBy('west')) return EASTBOUND;
  return head.cameBy('east') ? WESTBOUND : inputClass(head, 2);
}

/** `inColumn` gives the class of a packet that started in its destination's column. */
function doubleY(inColumn: (head: Head) => number): DetourRules['vcs'] {
  return (head, { dimension }, along) => {
    if (dimension === X) return classVcs(head, 2, 0);
    return classVcs(head, 2, along === Y ? inColumn(head) : heading(head));
  };
}

export const HIPFAR: DetourRules = {
  name: 'hipfar',
  minVcs: 2,
  looksAhead: false,
  sidesteps: planarSidesteps,
  vcs: doubleY((head) => (head.sign(X) === 0 ? WESTBOUND : EASTBOUND)),
};

export const RR_2D: DetourRules = {
  name: 'rr-2d',
  minVcs: 2,
  looksAhead: true,
  sidesteps: planarSidesteps,
  vcs: doubleY(() => WESTBOUND),
};

export const RR_3D: DetourRules = {
  name: 'rr-3d',
  minVcs: SUBNETWORKS,
  looksAhead: true,
  sidesteps: (_head, along) => eitherWay(along === Z ? Y : Z),
  vcs: subnetworkVcs,
};
