import { Presets, SingleBar } from 'cli-progress';

export type Progress = (done: number, expected: number) => void;

/** Shows a bar on standard error while the work runs, if that is a terminal. */
export async function withProgress<T>(
  things: string,
  work: (progress: Progress) => Promise<T>,
): Promise<T> {
  const format = `{bar} {value} of about {total} ${things}, {duration_formatted}`;
  // The terminal's modes are left alone, so an interrupt has nothing to restore.
  const bar = new SingleBar(
    { format, clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
  bar.start(1, 0);
  try {
    return await work((done, expected) => {
      bar.setTotal(expected);
      bar.update(done);
    });
  } finally {
    bar.stop();
  }
}
