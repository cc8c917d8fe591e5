// A lock on a folder, which a process that is killed does not leave held.
import { randomBytes, randomInt } from 'node:crypto';
import { readdirSync, readFileSync, readlinkSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { orUndefined } from './errors.js';
import { discard } from './files.js';
import { hashOf } from './hash.js';

/** A lock is a file whose name holds the machine, the process and when that process started. */
const LOCK = /^\.running-(\w+)-(\d+)-(\d*)-\w+$/;
const RENEW_MS = 2000;
/** We cannot see a process on another machine, so its lock counts only while it keeps touching the file. */
const ABANDONED_MS = 30_000;
const TRIES = 5;

/** Each container on a host has its own process numbers, so each counts as a machine. */
const machine = (): string =>
  (hashOf(hostname() + (orUndefined(() => readlinkSync('/proc/self/ns/pid')) ?? '')) >>> 0).toString(16);

/** When a process started, which tells it from a later one with the same number. Empty if it has ended. */
function startOf(pid: string): string {
  const stat = orUndefined(() => readFileSync(`/proc/${pid}/stat`, 'latin1')) ?? '';
  const fields = stat.replace(/.*\) /s, '').split(' ');
  return fields[0] === 'Z' ? '' : (fields[19] ?? '');
}

function isLive(folder: string, name: string): boolean {
  const [, where, pid, start] = LOCK.exec(name) as string[];
  if (where === machine() && start !== '') return startOf(pid) === start;
  return Date.now() - (orUndefined(() => statSync(join(folder, name)).mtimeMs) ?? 0) < ABANDONED_MS;
}

/** Each run writes a file of its own and then looks for others, so two can never both find themselves alone. */
function tryLock(folder: string, own: string): boolean {
  writeFileSync(join(folder, own), '');
  const others = readdirSync(folder).filter((name) => name !== own && LOCK.test(name));
  const isAlone = !others.some((name) => isLive(folder, name));
  for (const name of isAlone ? others : [own]) discard(join(folder, name));
  return isAlone;
}

/** Returns the function that gives the lock up, or undefined if another has it. The folder must take files. */
export async function lockFolder(folder: string): Promise<(() => void) | undefined> {
  const own = `.running-${machine()}-${process.pid}-${startOf('self')}-${randomBytes(4).toString('hex')}`;
  // Two that start together both step back, and one of them then comes first.
  for (let tries = 1; !tryLock(folder, own); tries++) {
    if (tries === TRIES) return undefined;
    await sleep(randomInt(30));
  }
  const lock = resolve(folder, own);
  const remove = (): void => discard(lock);
  const renew = (): void => orUndefined(() => utimesSync(lock, new Date(), new Date()));
  const renewing = setInterval(renew, RENEW_MS).unref();
  process.on('exit', remove);
  return () => {
    clearInterval(renewing);
    process.off('exit', remove);
    remove();
  };
}
