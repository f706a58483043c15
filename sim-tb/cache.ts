// Built files, kept by a hash of all that went into them. Files are copied in and out whole, so
// concurrent runs never see a part of one. A cache that cannot be used only costs time.
import { createHash, randomUUID } from 'node:crypto';
import {
  access,
  constants,
  copyFile,
  mkdir,
  readdir,
  rename,
  rm,
  stat,
  utimes,
} from 'node:fs/promises';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

const MOST_BYTES = 500 * 2 ** 20;

function cacheFolder(): string {
  const chosen = process.env.XDG_CACHE_HOME;
  return join(
    chosen && isAbsolute(chosen) ? chosen : join(homedir(), '.cache'),
    'nocgen',
    'builds',
  );
}

export function keyOf(...ingredients: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(ingredients)).digest('hex');
}

function succeeds(work: Promise<unknown>): Promise<boolean> {
  return work.then(
    () => true,
    () => false,
  );
}

/** Copies the cached file to `file`, and says whether there was one. */
export async function restore(key: string, file: string): Promise<boolean> {
  const entry = join(cacheFolder(), key);
  const now = new Date();
  await succeeds(utimes(entry, now, now));
  return succeeds(copyFile(entry, file));
}

async function dropLeastRecent(folder: string): Promise<void> {
  const files = (await readdir(folder)).map((name) => join(folder, name));
  const entries = await Promise.all(files.map(async (file) => ({ file, ...(await stat(file)) })));
  let bytes = 0;
  for (const { file, size } of entries.toSorted((a, b) => b.mtimeMs - a.mtimeMs)) {
    bytes += size;
    if (bytes > MOST_BYTES) await rm(file, { force: true });
  }
}

export async function canKeep(): Promise<boolean> {
  const folder = cacheFolder();
  return succeeds(mkdir(folder, { recursive: true }).then(() => access(folder, constants.W_OK)));
}

export async function keep(key: string, file: string): Promise<void> {
  const folder = cacheFolder();
  const partial = join(folder, `${randomUUID()}.partial`);
  const store = async (): Promise<void> => {
    await copyFile(file, partial);
    await rename(partial, join(folder, key));
    await dropLeastRecent(folder);
  };
  if ((await canKeep()) && !(await succeeds(store()))) await succeeds(rm(partial, { force: true }));
}
