// A module's combinational statements: wires and instances, in the generator's order.

import { clockOf, MAIN, resetOf } from '../domains.ts';
import { isSignal, sourcesOf } from '../graph.ts';
import type { Element, Instance, Module, ResetStyle, Signal, Wire } from '../nodes.ts';
import { definition, expression } from './expression.ts';
import { BREAK, comment, INDENT, range, statement } from './layout.ts';
import type { Declared, Naming } from './naming.ts';

export class LogicWriter {
  /** Declarations of the wires that are read above the line that drives them. */
  readonly forward: string[] = [];
  readonly lines: string[] = [];
  readonly #naming: Naming;
  readonly #declared: Set<string>;

  constructor(module: Module, naming: Naming) {
    this.#naming = naming;
    const state = naming.state.map((element) => this.#name(element));
    this.#declared = new Set([...module.ports.map((port) => port.name), ...state]);
  }

  wire(wire: Wire): void {
    if (!wire.driver || this.#naming.aliases.has(wire)) return;
    this.#note(wire.note);
    this.temporaries(wire);
    this.#declareAhead(wire.driver);
    this.#drive(wire, expression(wire.driver, this.#naming.names));
  }

  instance(instance: Instance, moduleName: string, style: ResetStyle): void {
    const { module, domain, inputs, outputs } = instance;
    this.lines.push('');
    this.#note(instance.note);
    this.temporaries(instance);
    for (const input of inputs.values()) this.#declareAhead(input);
    for (const output of outputs.values()) this.#declare(output, this.lines);

    const pins = [
      ...(module.usesClock ? [[clockOf(MAIN), clockOf(domain)]] : []),
      ...(module.usesReset ? [[resetOf(MAIN, style), resetOf(domain, style)]] : []),
      ...module.ports.map(({ name }) => {
        return [name, expression(inputs.get(name) ?? instance.output(name), this.#naming.names)];
      }),
    ];
    const longest = Math.max(...pins.map(([port]) => port.length));
    this.lines.push(`${INDENT}${moduleName} ${this.#name(instance)} (`);
    pins.forEach(([port, value], index) => {
      const pin = `.${port.padEnd(longest)} (${value})${index < pins.length - 1 ? ',' : ''}`;
      this.lines.push(...statement(INDENT + INDENT, pin));
    });
    this.lines.push(`${INDENT});`, '');
  }

  output(port: string, value: Signal): void {
    this.temporaries(port);
    const text = expression(value, this.#naming.names);
    if (text !== port) this.#statement(`assign ${port} =${BREAK}${text};`);
  }

  temporaries(owner: Declared | string): void {
    for (const operation of this.#naming.temporaries.get(owner) ?? []) {
      for (const source of sourcesOf(operation)) this.#declareAhead(source);
      this.#drive(operation, definition(operation, this.#naming.names));
    }
  }

  #name(element: Element): string {
    return this.#naming.names.get(element) ?? '';
  }

  #note(note: string | undefined): void {
    if (note) this.lines.push('', ...comment(INDENT, note));
  }

  #statement(text: string): void {
    for (const line of statement(INDENT, text)) this.lines.push(line);
  }

  #drive(signal: Signal, text: string): void {
    const name = this.#name(signal);
    const target = this.#declared.has(name) ? 'assign ' : `wire ${range(signal.width)}`;
    this.#declared.add(name);
    this.#statement(`${target}${name} =${BREAK}${text};`);
  }

  #declare(signal: Signal, into: string[]): void {
    const name = this.#name(signal);
    if (!this.#declared.has(name)) into.push(`${INDENT}wire ${range(signal.width)}${name};`);
    this.#declared.add(name);
  }

  #declareAhead(element: Element): void {
    if (!isSignal(element)) return;
    if (this.#naming.names.has(element)) this.#declare(element, this.forward);
    else for (const source of sourcesOf(element)) this.#declareAhead(source);
  }
}
