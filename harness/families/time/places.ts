// The time zones and the years in which cases are made. docs/functions.md promises these to a port.
import { upTo } from '../../contract/scope.js';
import type { Binding } from '../../contract/spec.js';

export interface Place {
  readonly zone: string;
  /** What glibc calls its standard time and its summer time. */
  readonly names: readonly [string, string];
  readonly years: readonly number[];
}

const YEARS = upTo(2024, 2000);

const place = (zone: string, standard: string, summer: string, years = YEARS): Place => ({
  zone,
  names: [standard, summer],
  years,
});

export const PLACES: readonly Place[] = [
  // These have summer time in the north and in the south, offsets of zero and of half an hour, and a shift of half an hour.
  place('America/New_York', 'EST', 'EDT'),
  place('Europe/London', 'GMT', 'BST'),
  place('Australia/Sydney', 'AEST', 'AEDT'),
  place('Asia/Kolkata', 'IST', 'IST'),
  place('America/St_Johns', 'NST', 'NDT'),
  place('Australia/Lord_Howe', '+1030', '+11'),
  // No one year has the rules of these. Vilnius took up summer time in 2003, and São Paulo gave it up in 2019.
  place('Europe/Vilnius', 'EET', 'EEST'),
  place('America/Sao_Paulo', '-03', '-02'),
  // Moscow moved its standard time in two years, in which `Date` gives a port no way to tell that from summer time.
  place(
    'Europe/Moscow',
    'MSK',
    'MSD',
    YEARS.filter((year) => year !== 2011 && year !== 2014),
  ),
];

export const placeOf = (zone: string | undefined): Place | undefined =>
  PLACES.find((own) => own.zone === zone);

/** A zone that only a project's own corpus has gets the usual years. */
export const yearsIn = (zone: string | undefined): readonly number[] => placeOf(zone)?.years ?? YEARS;

export const ZONED: Binding = { zones: PLACES.map(({ zone }) => zone) };
