import type { Module } from '../../hdl/index.ts';

type Builder<Owner, Sizes extends unknown[]> = (owner: Owner, ...sizes: Sizes) => Module;

/**
 * Reuses a module for the same owner, such as a design, and the same sizes. Equal modules are
 * written once in any case, but building one anew for every port takes seconds at 32 ports.
 */
export function builtOnce<Owner extends object, Sizes extends (number | boolean)[]>(
  build: Builder<Owner, Sizes>,
): Builder<Owner, Sizes> {
  const byOwner = new WeakMap<Owner, Map<string, Module>>();
  return (owner, ...sizes) => {
    const modules = byOwner.get(owner) ?? new Map<string, Module>();
    const key = sizes.join();
    const module = modules.get(key) ?? build(owner, ...sizes);
    byOwner.set(owner, modules.set(key, module));
    return module;
  };
}
