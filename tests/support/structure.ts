// What a circuit is made of, through its whole hierarchy.

/** Adds up a measure of each element, in the module and in those below it. */
export function total(module, measure) {
  return module.elements.reduce(
    (sum, element) =>
      sum + measure(element) + (element.kind === 'instance' ? total(element.module, measure) : 0),
    0,
  );
}

/** Its flip-flops, without memories. */
export function stateBits(module) {
  return total(module, ({ kind, width }) => (kind === 'register' ? width : 0));
}

export function instancesOf(module, name) {
  return total(module, (element) => Number(element.module?.name === name));
}
