// This is apart from the catalog, so that the command need not load every family to word a report.

/** The entries among the defects that are no fault, but a choice that C leaves to the platform. */
export const PLATFORM_CHOICES: readonly string[] = [
  'ilogb-constants',
  'underflow-before-rounding',
  'unsigned-wchar',
];

export const isPlatformChoice = (name: string): boolean => PLATFORM_CHOICES.includes(name);
