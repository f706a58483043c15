import { InputError, NoEffectError } from '../errors.ts';
import { shown, suggestion } from '../text.ts';
import { FileValue } from '../yaml-file.ts';
import type { DefaultedOption, Option, OptionType, Setting } from './types.ts';

export type Config = Readonly<Record<string, Setting>>;

/** A value as the user gave it, not yet checked. */
export interface Given {
  readonly raw: unknown;
  /** `file:line:column` for a value from a file. */
  readonly place?: string;
  /** The same value from a file, where each of its parts has a place. */
  readonly value?: FileValue;
  /** It is only a base, such as a preset's, so the choice that needed it may be overridden. */
  readonly mayGoUnused?: boolean;
}

/** A list is joined by commas, so a decimal comma is never guessed at, only pointed out. */
function respelling(raw: unknown, type: OptionType<unknown>): string {
  if (typeof raw !== 'string') return '';
  const spellings = [raw.replaceAll(';', ','), raw.replaceAll(',', '.').replaceAll(';', ',')];
  const plain = spellings.findLast((spelling) => type.parse(spelling) !== undefined);
  return plain === undefined ? '' : ` Did you mean ${shown(plain)}?`;
}

/**
 * The one way to an option's value. It remembers what was read, which gives both the resolved
 * configuration and the options that had no effect.
 */
export class OptionReader {
  readonly #known: ReadonlyMap<string, Option>;
  readonly #given: ReadonlyMap<string, Given>;
  readonly #config = new Map<string, Setting>();
  readonly #changed = new Map<string, Setting>();

  constructor(known: readonly Option[], given: ReadonlyMap<string, Given>) {
    this.#known = new Map(known.map((option) => [option.name, option]));
    this.#given = given;
    for (const name of given.keys()) {
      const option = this.#known.get(name);
      if (!option) throw this.#unknown(name);
      this.#parse(option);
    }
  }

  read<T>(option: DefaultedOption<T>): T;
  read<T>(option: Option<T>, fallback: T): T;
  read<T>(option: Option<T>): T | undefined;
  read<T>(option: Option<T>, fallback = option.default): T | undefined {
    const value = this.#parse(option) ?? fallback;
    if (value === undefined) return undefined;
    const setting = option.type.store(value);
    this.#config.set(option.name, setting);
    const isDefault = fallback !== undefined && `${setting}` === `${option.type.store(fallback)}`;
    if (!isDefault) this.#changed.set(option.name, setting);
    return value;
  }

  /** Takes an option that was read out of the configuration, as another has overridden it. */
  discard({ name }: Option): void {
    this.#config.delete(name);
    this.#changed.delete(name);
  }

  /**
   * Reads a part of the design that has options of its own. The part sees the `fixed` values and
   * the `shared` options, of which those that it reads count as read here.
   */
  readPart<T>(shared: readonly Option[], fixed: Config, read: (part: OptionReader) => T): T {
    const given = new Map<string, Given>();
    for (const { name } of shared) {
      const settled = this.#config.has(name) ? { raw: this.#config.get(name) } : undefined;
      const value = this.#given.get(name) ?? settled;
      if (value) given.set(name, value);
    }
    const part = new OptionReader(shared, given);
    for (const [name, raw] of Object.entries(fixed)) given.set(name, { raw });
    const result = read(part);
    for (const [name, setting] of part.#config) {
      if (!part.#known.has(name) || this.#config.has(name)) continue;
      this.#config.set(name, setting);
      if (part.#changed.has(name)) this.#changed.set(name, setting);
    }
    return result;
  }

  /** Whether the user set the option, by a flag, a file or a preset. */
  has(option: Option): boolean {
    return this.#given.has(option.name);
  }

  /** An error that names the option, its value and where it came from, and then the `problem`. */
  refuse(option: Option, problem: string): InputError {
    const given = this.#given.get(option.name);
    const value = given ? given.raw : this.#config.get(option.name);
    if (given?.place) {
      return new InputError(`${given.place}: ${option.name}: ${shown(value)} ${problem}`);
    }
    const words = value === undefined || value === true ? '' : ` ${shown(value)}`;
    return new InputError(`--${option.name}${words} ${problem}`);
  }

  /** The same for an option that would have no effect, and the `reason` why. */
  refuseNeedless(option: Option, reason: string): NoEffectError {
    const { message } = this.refuse(option, `would have no effect: ${reason}`);
    return new NoEffectError(option.name, message);
  }

  /** Call once everything is read: an option that nothing asked for would have no effect. */
  refuseUnread(): void {
    for (const [name, given] of this.#given) {
      const option = this.#known.get(name);
      if (!option || given.mayGoUnused || this.#config.has(name)) continue;
      const reason = option.applies ? `: it applies only ${option.applies}` : '';
      throw new NoEffectError(
        name,
        this.refuse(option, `would have no effect here${reason}.`).message,
      );
    }
  }

  /** Every option read so far, with its value. */
  get config(): Config {
    return Object.fromEntries(this.#config);
  }

  /** Those of them that differ from their defaults. */
  get changed(): Config {
    return Object.fromEntries(this.#changed);
  }

  #parse<T>(option: Option<T>): T | undefined {
    const given = this.#given.get(option.name);
    if (!given) return undefined;
    const { type } = option;
    if (type.parseParts) {
      return type.parseParts(given.value ?? FileValue.of(given.raw, `--${option.name}`));
    }
    const value = type.parse(given.raw);
    if (value !== undefined) return value;
    const hint = suggestion(shown(given.raw), type.choices ?? []) || respelling(given.raw, type);
    throw this.refuse(option, `is not valid: expected ${type.expected}.${hint}`);
  }

  #unknown(name: string): InputError {
    const place = this.#given.get(name)?.place;
    const names = [...this.#known.keys()];
    const prefix = place ? '' : '--';
    const subject = place
      ? `${place}: unknown key ${shown(name)}`
      : `unknown option ${shown(`--${name}`)}`;
    const offer = ` This command takes ${names.map((known) => prefix + known).join(', ')}.`;
    return new InputError(`${subject}.${suggestion(name, names, prefix) || offer}`);
  }
}
