declare module 'scanf' {
  type Value = string | number | null;
  const scanf: { sscanf(s: string, format: string): Value | Value[] };
  export default scanf;
}

declare module 'locutus/c/index.js' {
  import type { StringFunctions } from 'libcdiff/adapters';

  const c: Record<'ctype' | 'stdio' | 'stdlib' | 'string', StringFunctions>;
  export default c;
}
