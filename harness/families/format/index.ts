import type { Family } from '../../contract/family.js';
import { printers } from './print/contracts.js';
import { PRINT_DEFECTS } from './print/defects.js';
import { sscanf } from './scan/contract.js';
import { SCAN_DEFECTS } from './scan/defects.js';

export const formats: Family = {
  contracts: { ...printers, sscanf },
  defects: [...PRINT_DEFECTS, ...SCAN_DEFECTS],
};
