export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --inset: #f1f3f6; --line: #d5dae1; --edge: #7d8794;
  --text: #1b2129; --muted: #556070; --accent: #0b5cc4;
  --red: #b3202c; --red-tint: #fdeceb; --green: #176b36; --green-tint: #e4f5e9;
  --amber: #7d5200; --amber-tint: #fdf2d5;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0f1318; --card: #181d25; --inset: #222933; --line: #343d4a; --edge: #717d8d;
    --text: #e6eaf0; --muted: #a3aebd; --accent: #7db7ff;
    --red: #ff9a94; --red-tint: #3b1c20; --green: #78d698; --green-tint: #14301f;
    --amber: #efc463; --amber-tint: #352a10;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
body {
  max-width: 68rem; margin: 0 auto; padding: 1.5rem 1.25rem 3rem; overflow-wrap: anywhere;
  background: var(--page); color: var(--text);
  font: 0.9375rem/1.5 system-ui, 'Segoe UI', 'Liberation Sans', sans-serif;
}
code, .value { font: 0.8125rem/1.5 var(--mono); white-space: pre-wrap; font-variant-ligatures: none; }
h1 { margin: 0.2rem 0 0.5rem; font-size: 1.55rem; line-height: 1.25; }
h2 { margin: 1.75rem 0 0.5rem; font-size: 1.2rem; }
h3 { margin: 1.25rem 0 0.4rem; font-size: 1rem; }
h3 code { font-size: 1rem; font-weight: 700; }
h4 { margin: 0.35rem 0; color: var(--muted); font-size: 0.8125rem; }
p, ul { margin: 0.5rem 0; }
ul { padding-left: 1.2rem; }
summary { cursor: pointer; }
.muted { color: var(--muted); }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
.failed, .new, .port, .outcome mark { --tone: var(--red); --tint: var(--red-tint); }
.passed, td:not(.port) { --tone: var(--green); --tint: var(--green-tint); }
.error, .known, .inherited, .changed { --tone: var(--amber); --tint: var(--amber-tint); }

header { padding: 1rem 1.25rem; border-left: 6px solid var(--tone); border-radius: 8px; background: var(--tint); }
header p { margin: 0; color: var(--tone); font-weight: 700; }
header dl { display: flex; flex-wrap: wrap; gap: 0.1rem 1.5rem; margin: 0; }
header dt, header dd { display: inline; margin: 0; }
header dt { color: var(--muted); }
.card { margin: 0.5rem 0; border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
ul.card { padding: 0.6rem 1rem 0.6rem 2rem; }
.badge {
  flex: none; padding: 0 0.5rem; border: 1px solid var(--tone); border-radius: 1rem; background: var(--tint);
  color: var(--tone); font-size: 0.6875rem; font-weight: 700; letter-spacing: 0.04em; text-transform: uppercase;
}

#filters { display: flex; flex-wrap: wrap; align-items: end; gap: 0.5rem; }
#filters label { display: grid; flex: 1 1 7rem; min-width: 0; color: var(--muted); font-size: 0.8125rem; }
#filters label:first-child { flex: 4 1 16rem; }
#shown { min-width: 6.5rem; padding: 0.4rem 0; color: var(--muted); font-size: 0.8125rem; text-align: right; }
input, select, button {
  height: 2rem; padding: 0 0.6rem; border: 1px solid var(--edge); border-radius: 6px;
  background: var(--card); color: var(--text); font: inherit; font-size: 0.875rem;
}
input, select { width: 100%; min-width: 0; }
button { flex: none; min-width: 4.5rem; cursor: pointer; }
button:hover { border-color: var(--accent); color: var(--accent); }

.divergence > summary, .function > summary {
  position: relative; display: flex; align-items: baseline; gap: 0.1rem 0.6rem; border-radius: 8px;
  padding: 0.65rem 2.25rem 0.65rem 1rem;
}
.divergence > summary { font-weight: 600; }
.divergence > summary::after, .function > summary::after {
  content: ''; position: absolute; top: 1rem; right: 1rem; width: 0.45rem; height: 0.45rem;
  border: solid var(--muted); border-width: 0 2px 2px 0; rotate: -45deg;
}
details[open] > summary::after { rotate: 45deg; }
.body { padding: 0 1rem 0.4rem; }
.body > p:first-child { margin-top: 0; }
.call { padding: 0.5rem 0.75rem; border-radius: 6px; background: var(--inset); }
.call code { display: block; }
.call code:first-child { font-size: 0.9375rem; }
.split { display: flex; gap: 0 1rem; margin: 0.5rem 0; }
.split > div { flex: 8 1 0; min-width: 0; }
.split > .notes { flex: 3 1 0; font-size: 0.875rem; }
.notes ul { margin: 0; }

.sides { width: 100%; border-collapse: collapse; table-layout: fixed; }
.sides th, .sides td { padding: 0.35rem 1.25rem 0.35rem 0; text-align: left; vertical-align: top; }
.sides thead th { font-size: 0.875rem; }
.sides thead td { width: 6.5rem; }
.sides tbody th { padding-right: 0.5rem; }
.sides tbody tr { border-top: 1px solid var(--line); }
.sides small { display: block; color: var(--red); font-size: 0.75rem; }
mark { border: 2px solid var(--tone); border-radius: 4px; background: var(--tint); color: var(--tone); }
.value { display: inline-block; padding: 0.1rem 0.45rem; font-weight: 700; }
.bytes { display: flex; flex-wrap: wrap; gap: 2px; color: var(--muted); font: 0.6875rem/1.25 var(--mono); }
.bytes > * { min-width: 2.125rem; padding: 1px 0; text-align: center; white-space: nowrap; }
.bytes > span { border: 2px solid transparent; border-radius: 4px; background: var(--inset); }
.bytes i { display: block; font-size: 0.5625rem; font-style: normal; }
.bytes b { display: block; color: var(--text); font-size: 0.9375rem; font-weight: 400; }
.bytes mark b { color: inherit; font-weight: 700; }
.bytes span.nul b { color: var(--accent); }
.bytes .absent, .bytes .fold { border-style: dashed; background: none; }
.bytes .fold { flex: 0 0 100%; }
.bytes span.fold { border-color: var(--line); }
.bytes .fold b { font-size: 0.75rem; }

.command { display: flex; align-items: center; gap: 0.25rem 0.5rem; margin: 0.35rem 0; }
.command > span { flex: 0 0 6rem; color: var(--muted); font-size: 0.8125rem; }
.command code { flex: 1 1 0; padding: 0.4rem 0.6rem; border-radius: 6px; background: var(--inset); }
.more > summary { width: fit-content; padding: 0.15rem 0; color: var(--accent); font-size: 0.8125rem; }
.origin { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 1.5rem; margin: 0.25rem 0; }
.origin code, .environment { font-size: 0.75rem; }

.function + .function { border-top: 1px solid var(--line); }
.function > summary { flex-wrap: wrap; }
.function > summary code { min-width: 7rem; font-weight: 700; }
.function > summary code + span { min-width: 14rem; }
.function ul { margin: 0 1rem 0.75rem; font-size: 0.875rem; }
.gap { color: var(--amber); }

@media (max-width: 50rem) { .split { display: block; } }
@media (max-width: 36rem) {
  body { padding: 0.75rem 0.6rem 2rem; }
  h1 { font-size: 1.25rem; }
  header { padding: 0.75rem; }
  #shown { flex: 0 0 100%; padding: 0; text-align: left; }
  .divergence > summary { display: block; padding-left: 0.6rem; list-style: none; }
  .body { padding: 0 0.6rem 0.4rem; }
  .sides, .sides thead, .sides tbody { display: block; }
  .sides tr { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); column-gap: 0.6rem; }
  .sides th, .sides td { padding-right: 0; }
  .sides thead td { display: none; }
  .sides tbody th { grid-column: 1 / -1; padding-bottom: 0; }
  .sides small { display: inline; }
  .command { flex-wrap: wrap; }
  .command > span { flex-basis: 100%; }
}
`;
