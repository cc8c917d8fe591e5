declare module 'scanf' {
  type Value = string | number | null;
  const scanf: { sscanf(s: string, format: string): Value | Value[] };
  export default scanf;
}

declare module 'locutus/c/*' {
  import type { StringFunctions } from 'libcdiff/adapters';

  const header: StringFunctions;
  export default header;
}
