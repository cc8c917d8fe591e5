import { type ChildProcess, fork } from 'node:child_process';
import type { Result } from './trial.js';
import type { Order, Reply } from './worker.js';

/** A last resort, for a built-in that a timer cannot interrupt. */
const STUCK_MS = 120_000;

/** The next message, or undefined if the child ends first. */
function replyOf(child: ChildProcess): Promise<Reply | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => child.kill('SIGKILL'), STUCK_MS);
    const settle = (reply?: Reply): void => {
      clearTimeout(timer);
      child.removeAllListeners('message').removeAllListeners('exit');
      resolve(reply);
    };
    child.on('message', (reply: Reply) => settle(reply)).on('exit', () => settle());
  });
}

/** Hands mutants to one worker at a time, and replaces a worker that a mutant brought down. */
export class Runner {
  private child: ChildProcess | undefined;

  async run(order: Order): Promise<Result> {
    const child = this.child ?? (await this.start());
    child.send(order);
    const reply = await replyOf(child);
    if (reply && 'error' in reply) throw new Error(reply.error);
    if (!reply) this.child = undefined;
    return reply ?? { fate: 'crashed', cases: 0 };
  }

  close(): void {
    this.child?.kill();
  }

  private async start(): Promise<ChildProcess> {
    this.child = fork(new URL('worker.js', import.meta.url), { execArgv: ['--max-old-space-size=1024'] });
    if (!(await replyOf(this.child))) throw new Error('The mutation worker did not start.');
    return this.child;
  }
}
