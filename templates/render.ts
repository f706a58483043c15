import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type Handlebars from 'handlebars';
import { PACKAGE_ROOT, packageVersion } from './package-root.ts';

// The one-file build loads sooner than the package's many modules.
const handlebars: typeof Handlebars = createRequire(import.meta.url)(
  'handlebars/dist/handlebars.min.js',
);
const engine = handlebars.create();

engine.registerHelper({
  pad: (text: string, width: number): string => text.padEnd(width),
  portRange: (width: number): string => (width === 1 ? '' : `[${width - 1}:0]`),
  bitRange: (offset: number, width: number): string =>
    width === 1 ? `[${offset}]` : `[${offset + width - 1}:${offset}]`,
});

function render(name: string, context: object, noEscape: boolean): string {
  const source = readFileSync(new URL(`templates/${name}.hbs`, PACKAGE_ROOT), 'utf8');
  return engine.compile(source, { noEscape, strict: true })(context);
}

/** Fills `templates/NAME.hbs` with values as they are: the caller quotes them for their language. */
export function renderText(name: string, context: object): string {
  return render(name, context, true);
}

/** A whole HTML report that needs no other file, with `templates/NAME.hbs` as its body. */
export function renderReport(name: string, title: string, context: object): string {
  return renderHtml('report', {
    title,
    version: packageVersion(),
    body: renderHtml(name, context),
  });
}

/** Fills `templates/NAME.hbs`, escaping values for HTML. */
export function renderHtml(name: string, context: object): string {
  return render(name, context, false);
}
