import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction, constants } from 'node:vm';
import { orUndefined } from '../base/errors.js';
import { cached } from '../base/lazy.js';
import type { Relocate } from './checkout.js';
import { AS_NODE, entryPoint, esbuild, isTypeScript, throwSourceError } from './esbuild.js';

/** The body of a module, as a function of `exports`, `require`, `module`, `__filename`, `__dirname` and the extras. */
export type Script = (...args: unknown[]) => unknown;

const PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname'];

export const isInPackage = (file: string): boolean => file.includes('/node_modules/');

/** The files of a program, each compiled once for all its copies. */
export class Sources {
  private readonly commonJsScripts = new Map<string, Script | undefined>();
  private readonly converted = new Map<string, Script>();

  /** `rewritten` stands in for some files, and may use the names in `extras`. `relocate` is for an old revision. */
  constructor(
    private readonly rewritten: ReadonlyMap<string, string> = new Map(),
    readonly extras: Record<string, unknown> = {},
    readonly relocate?: Relocate,
  ) {}

  text(file: string): string {
    return this.rewritten.get(file) ?? readFileSync(file, 'utf8');
  }

  compile(code: string, filename: string, ...more: string[]): Script {
    return compileFunction(code, [...PARAMETERS, ...Object.keys(this.extras), ...more], {
      filename,
      importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
    }) as Script;
  }

  /** A file is CommonJS if it compiles as that, whatever its package says. */
  commonJs(file: string): Script | undefined {
    if (isTypeScript(file) || file.endsWith('.mjs')) return undefined;
    return cached(this.commonJsScripts, file, () => {
      const text = this.text(file).replace(/^\ufeff?#!/, '//');
      return orUndefined(() => this.compile(text, file));
    });
  }

  /** For a file that is required while the program runs. An ES module or TypeScript is converted to CommonJS. */
  script(file: string): Script {
    return this.commonJs(file) ?? cached(this.converted, file, () => this.convert(file));
  }

  private convert(file: string): Script {
    const meta = { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) };
    try {
      const { outputFiles } = esbuild().buildSync({
        ...AS_NODE,
        ...entryPoint(file, readFileSync(file, 'utf8')),
        format: 'cjs',
        define: { 'import.meta': JSON.stringify(meta) },
      });
      return this.compile(`"use strict"; {${outputFiles[0].text}}`, file);
    } catch (error) {
      return throwSourceError(error);
    }
  }
}
