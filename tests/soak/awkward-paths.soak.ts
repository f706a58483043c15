import { test } from 'vitest';
import { verifyAwkwardly } from '../support/awkward.ts';

// Its cache is new, so Verilator's whole runtime is compiled.
test('Verilator reads --rtl and writes --vcd', () => verifyAwkwardly('verilator'));
