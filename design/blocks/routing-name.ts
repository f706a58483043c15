import { type Option, path } from '../options/types.ts';

/** Stands for `--routing` where an algorithm refuses it: the option itself imports the catalog. */
export const ROUTING_NAME: Option<string> = { name: 'routing', summary: '', type: path };
