// Apart from the importers, since every run of nocgen loads it.
export const FORMATS = ['booksim', 'noxim'] as const;

export type Format = (typeof FORMATS)[number];
