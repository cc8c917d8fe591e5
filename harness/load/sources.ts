import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction, constants } from 'node:vm';
import type { Relocate } from './checkout.js';
import { AS_NODE, entryPoint, esbuild, isTypeScript, sourceError } from './esbuild.js';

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
    if (!this.commonJsScripts.has(file)) {
      const text = this.text(file).replace(/^\ufeff?#!/, '//');
      try {
        this.commonJsScripts.set(file, this.compile(text, file));
      } catch {
        this.commonJsScripts.set(file, undefined);
      }
    }
    return this.commonJsScripts.get(file);
  }

  /** For a `require` that no bundle foresaw. */
  script(file: string): Script {
    const script = this.commonJs(file) ?? this.converted.get(file) ?? this.convert(file);
    this.converted.set(file, script);
    return script;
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
      throw sourceError(error);
    }
  }
}
