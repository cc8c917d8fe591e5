// A lock on a folder, which a process that is killed does not leave held.
import { randomBytes, randomInt } from 'node:crypto';
import {
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { hashOf } from './hash.js';

/** The name holds the machine, the process and when that started. */
const LOCK = /^\.running-(\w+)-(\d+)-(\d*)-\w+$/;
const RENEW_MS = 2000;
/** A run on another machine is known only by renewing its lock. */
const ABANDONED_MS = 30_000;
const TRIES = 5;

function orElse<Value>(read: () => Value, otherwise: Value): Value {
  try {
    return read();
  } catch {
    return otherwise;
  }
}

/** Containers on one host number their processes apart. */
const machine = (): string =>
  (hashOf(hostname() + orElse(() => readlinkSync('/proc/self/ns/pid'), '')) >>> 0).toString(16);

/** It tells a process from a later one with the same number. Empty for one that has ended. */
function startOf(pid: string): string {
  const fields = orElse(() => readFileSync(`/proc/${pid}/stat`, 'latin1'), '')
    .replace(/.*\) /s, '')
    .split(' ');
  return fields[0] === 'Z' ? '' : (fields[19] ?? '');
}

function isLive(folder: string, name: string): boolean {
  const [, where, pid, start] = LOCK.exec(name) as string[];
  if (where === machine() && start !== '') return startOf(pid) === start;
  return Date.now() - orElse(() => statSync(join(folder, name)).mtimeMs, 0) < ABANDONED_MS;
}

/** Each run writes a file of its own and then looks for others, so two can never both find themselves alone. */
function tryLock(folder: string, own: string): boolean {
  writeFileSync(join(folder, own), '');
  const others = readdirSync(folder).filter((name) => name !== own && LOCK.test(name));
  const isAlone = !others.some((name) => isLive(folder, name));
  for (const name of isAlone ? others : [own]) rmSync(join(folder, name), { force: true });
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
  const remove = (): void => orElse(() => rmSync(lock, { force: true }), undefined);
  const renew = (): void => orElse(() => utimesSync(lock, new Date(), new Date()), undefined);
  const renewing = setInterval(renew, RENEW_MS).unref();
  process.on('exit', remove);
  return () => {
    clearInterval(renewing);
    process.off('exit', remove);
    remove();
  };
}
