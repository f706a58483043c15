import { lowestBit } from '../../design/numbers.ts';

/** What the first stage of an allocator passes to the second: for each port, a mask of choices. */
export class Offers {
  readonly #masks: Int32Array;
  #ports = 0;

  constructor(ports: number) {
    this.#masks = new Int32Array(ports);
  }

  add(port: number, choice: number): void {
    this.#masks[port] = this.pending(port) | (1 << choice);
    this.#ports |= 1 << port;
  }

  /** The offers at a port that has not been taken. */
  pending(port: number): number {
    return (this.#ports & (1 << port)) === 0 ? 0 : this.#masks[port];
  }

  get isEmpty(): boolean {
    return this.#ports === 0;
  }

  /** Removes the lowest port that has offers. */
  takePort(): number {
    const port = lowestBit(this.#ports);
    this.#ports &= this.#ports - 1;
    return port;
  }

  /** The offers at a port that has just been taken. */
  at(port: number): number {
    return this.#masks[port];
  }
}
