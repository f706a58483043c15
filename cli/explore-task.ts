// The program that a runner starts for each task of `nocgen explore`. What it prints is the reason
// that the report gives for a failed point.
import { CheckError, InputError, ToolError } from '../design/errors.ts';
import { fulfil } from '../flows/explore/task.ts';
import { note } from './terminal.ts';
import { tuneForSimulation } from './tuning.ts';

const [folder, index] = process.argv.slice(2);
try {
  tuneForSimulation();
  await fulfil(folder, index);
} catch (error) {
  const isExpected = [CheckError, InputError, ToolError].some((kind) => error instanceof kind);
  if (!isExpected) throw error;
  note((error as Error).message);
  process.exitCode = 1;
}
