// The WebAssembly build of Yosys as a program. It sees no disk, so the working folder's files are
// copied in and its new ones out.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { runYosys } from '@yowasp/yosys';

function log(bytes: Uint8Array | string | null): void {
  if (bytes) process.stderr.write(bytes);
}

const inputs = Object.fromEntries(readdirSync('.').map((name) => [name, readFileSync(name)]));
try {
  const options = { stdout: log, stderr: log, decodeASCII: false };
  const outputs = await runYosys(process.argv.slice(2), inputs, options);
  for (const [name, contents] of Object.entries(outputs ?? {})) {
    if (contents instanceof Uint8Array) writeFileSync(name, contents);
  }
} catch (error) {
  log(`\n${error}\n`);
  process.exitCode = 1;
}
