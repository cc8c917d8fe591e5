import pico from 'picocolors';

function wantsColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY === true && TERM !== 'dumb';
}

/** Ctrl-C, a CI system that ends the job, and a terminal that is closed. */
export const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export const colours = pico.createColors(wantsColour(process.stdout));

export function print(...lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(''));
}

export function warn(line: string): void {
  process.stderr.write(`${line}\n`);
}

/** A finding's lines, with its sentence in bold, and a blank line after them. */
export function printFinding([sentence, ...details]: readonly string[]): void {
  print(
    colours.bold(sentence),
    ...details.map((line) => (line.trim() === '^' ? colours.red(line) : line)),
    '',
  );
}

const LIVE_MS = 200;
const PLAIN_MS = 10_000;

/** On a terminal, one line that rewrites itself. Anywhere else, a plain line now and then. */
export class StatusLine {
  private readonly live = process.stderr.isTTY === true && !process.env.CI && process.env.TERM !== 'dumb';
  private readonly timer: NodeJS.Timeout;

  constructor(text: () => string) {
    const redraw = (): void =>
      void process.stderr.write(`\r${text().slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.timer = this.live ? setInterval(redraw, LIVE_MS) : setInterval(() => warn(text()), PLAIN_MS);
  }

  /** Prints a line that is not overwritten. */
  note(line: string): void {
    this.erase();
    warn(line);
  }

  close(): void {
    clearInterval(this.timer);
    this.erase();
  }

  private erase(): void {
    if (this.live) process.stderr.write('\r\x1b[K');
  }
}
