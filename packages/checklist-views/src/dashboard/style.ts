/** The stylesheet of the dashboard. A class such as `overdue` sets `--tone` for marks and `--ink` for text. */
export const style = `
:root {
  --text: #1c2128; --muted: #59636e; --page: #f4f5f7; --card: #fff; --rule: #dfe3e8; --track: #e8ebef; --link: #0b5cd5;
  --green: #1f9254; --red: #dc3545; --amber: #e09b13; --blue: #3b78e7; --gray: #8c959f;
  --green-ink: #116333; --red-ink: #b3202f; --amber-ink: #7d5200; --blue-ink: #1752b8;
  color: var(--text); background: var(--page); color-scheme: light;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --text: #e6eaef; --muted: #9ea9b5; --page: #0e1116; --card: #171c23; --rule: #2b333d; --track: #2b333d; --link: #7cb5ff;
    --green: #3cb371; --red: #f0606b; --amber: #dfa32e; --blue: #5b93f5; --gray: #707b87;
    --green-ink: #6fd69b; --red-ink: #ff9aa2; --amber-ink: #f0c468; --blue-ink: #94bcff;
    color-scheme: dark;
  }
}
.done, .ready { --tone: var(--green); --ink: var(--green-ink) }
.overdue { --tone: var(--red); --ink: var(--red-ink) }
.blocked, .unread { --tone: var(--amber); --ink: var(--amber-ink) }
.open, .soon { --tone: var(--blue); --ink: var(--blue-ink) }
.plain, .cancelled { --tone: var(--gray); --ink: var(--text) }

* { box-sizing: border-box }
body { max-width: 71rem; margin: auto; padding: 2rem 1.25rem 3rem; font: 0.9375rem/1.45 system-ui, sans-serif; overflow-wrap: anywhere }
main, .headline, .halves, .tiles { display: grid; gap: 1rem; grid-template-columns: minmax(0, 1fr) }
h1, h2, p, ul, ol { margin: 0; padding: 0; list-style: none }
h1 { font-size: 1.75rem; line-height: 1.2; letter-spacing: -0.02em }
h2 { margin-bottom: 0.5rem; font-size: 1.0625rem }
header p { margin: 0.25rem 0; color: var(--muted) }
header b { color: var(--text) }
a { color: var(--link); text-decoration-color: color-mix(in srgb, currentcolor 45%, transparent); text-underline-offset: 0.15em }
b { font-weight: 600 }
small, .note { color: var(--muted); font-size: 0.8125rem }
code { padding: 0 0.25em; border-radius: 0.25em; background: var(--track); font-size: 0.9em }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); white-space: nowrap }
.panel, .total, .tiles li > * { padding: 1rem 1.25rem; border: 1px solid var(--rule); border-radius: 0.75rem; background: var(--card) }
.count { margin-left: 0.25em; color: var(--muted); font-weight: 400 }

.total { display: flex; flex-direction: column; justify-content: center; gap: 0.5rem }
.total strong { margin-right: 0.15em; font-size: 2.5rem; line-height: 1; letter-spacing: -0.03em }
.total .bar { flex: none; height: 0.75rem }
.warning, .warning a { color: var(--amber-ink); font-size: 0.875rem; font-weight: 600 }
.tiles { grid-template-columns: 1fr 1.3fr 1fr 1fr }
.tiles li > * { display: flex; flex-direction: column; justify-content: center; height: 100%; padding-inline: 0.875rem 0.25rem; color: var(--muted); text-decoration: none }
.tiles strong { color: var(--ink, inherit); font-size: 2rem; line-height: 1.2 }
.tiles span { font-size: 0.8125rem }
.tiles a { color: var(--text) }
.tiles a:hover { border-color: var(--tone) }
.halves:empty { display: none }

table { width: 100%; border-collapse: collapse; table-layout: fixed; font-variant-numeric: tabular-nums }
th, td { padding: 0.45rem 0; font-weight: 400; text-align: left; vertical-align: top }
tbody tr { border-top: 1px solid var(--rule) }
thead th { padding: 0 0 0.3rem; color: var(--muted); font-size: 0.75rem }
tr > * + *, thead th + th { padding-left: 0.75rem }
tr > :last-child:not(:first-child) { width: 6.75rem; text-align: right }
tbody small, .waits { display: block; font-weight: 400 }
.waits { color: var(--amber-ink); font-size: 0.875rem }
.late { color: var(--red-ink); font-weight: 600 }
:is(#load, #files, #folders) tr > :nth-child(2) { width: 36% }
:is(#load, #files, #folders) tr > :nth-child(3) { width: 6rem }
#dependencies tr > :last-child { width: 50%; text-align: left }
#dependencies td div + div { margin-top: 0.4rem }
.part th { padding-left: 1.25rem }
#files tbody:has(.part) tr:not(.part) th { font-weight: 600 }
summary { padding: 0.5rem 0 0.25rem; border-top: 1px solid var(--rule); color: var(--link); font-size: 0.875rem; cursor: pointer }
.tag { display: inline-block; padding: 0 0.5em; border-radius: 1em; background: color-mix(in srgb, var(--tone) 14%, var(--card)); color: var(--ink); font-size: 0.75rem; font-weight: 500; white-space: nowrap }

.measure { display: flex; align-items: center; gap: 0.5rem }
.measure b { min-width: 2.6em; text-align: right; white-space: nowrap }
.bar { display: flex; flex: 1; height: 0.5rem; overflow: hidden; border-radius: 1rem; background: var(--track) }
.bar > span, .column > span { background: var(--tone) }
.bar > span { min-width: 3px }
.bar > .unread { margin-left: auto; background: repeating-linear-gradient(135deg, var(--tone) 0 3px, var(--track) 3px 5px) }
.bar, .column, .tag, svg { print-color-adjust: exact; forced-color-adjust: none }

#weeks { display: flex; flex-direction: column }
.weeks { display: grid; flex: 1; grid-template-columns: repeat(10, minmax(0, 1fr)); max-height: 24rem; margin-bottom: 0.5rem; text-align: center; white-space: nowrap }
.weeks li { position: relative; display: grid; grid-template-rows: minmax(8.5rem, 1fr) 2.4rem }
.label { order: 1; padding-top: 0.3rem; border-top: 1px solid var(--gray); color: var(--muted); font-size: 0.75rem; line-height: 1.25 }
.column { display: flex; flex-direction: column; align-items: center; justify-content: end; padding-top: 1.5rem; forced-color-adjust: auto }
.column > * { flex: none }
.column > span { width: 68%; max-width: 3rem; min-height: 2px; border-radius: 0.25rem 0.25rem 0 0; forced-color-adjust: none }

.graph { display: flex; flex-wrap: wrap; align-items: start; gap: 1.75rem 3rem; margin: 0.75rem 0; padding-bottom: 0.25rem; overflow-x: auto }
.graph > svg { max-width: 100%; background: var(--card) }
.narrow { display: none }
.edge { fill: none; stroke: var(--muted); stroke-width: 1.4 }
.edge.met { stroke: var(--gray); stroke-dasharray: 3 3 }
marker path { fill: var(--muted) }
.node rect { fill: color-mix(in srgb, var(--tone) 8%, var(--card)); stroke: var(--tone); stroke-width: 1.2 }
.node text { fill: var(--text); font-size: 13px }
.node .state { fill: var(--ink); font-size: 11.5px; font-weight: 600 }
.node:is(.done, .cancelled) rect { fill: var(--card); stroke: var(--rule) }
.node:is(.done, .cancelled) text:not(.state) { fill: var(--muted) }

@media screen and (min-width: 56rem), print and (min-width: 40rem) {
  .headline, .halves { grid-template-columns: repeat(2, minmax(0, 1fr)) }
  .halves > :last-child:nth-child(odd) { grid-column: 1 / -1 }
}
@media screen and (max-width: 48rem) {
  .wide { display: none }
  .narrow { display: block }
}
@media screen and (max-width: 30rem) {
  body { padding: 1.25rem 0.75rem 2rem }
  main, .headline, .halves, .tiles { gap: 0.75rem }
  .panel, .total { padding: 0.875rem }
  .tiles { grid-template-columns: repeat(2, minmax(0, 1fr)) }
  .tiles li > * { padding-block: 0.6rem }
  .label { font-size: 0.6875rem }
  tr > :last-child:not(:first-child) { width: 6rem }
  /* A name gets the whole width, and its numbers a line under it. */
  :is(#files, #folders) :is(thead, tbody) tr { display: grid; grid-template-columns: minmax(0, 1fr) auto }
  :is(#files, #folders) tbody th { grid-column: 1 / -1; padding-bottom: 0 }
  :is(#files, #folders) tbody td { padding-top: 0.1rem }
  :is(#files, #folders) tr > :nth-child(2) { width: auto; padding-left: 0 }
  :is(#files, #folders) thead th:nth-child(2) { position: absolute; clip-path: inset(50%) }
  #files .part > :nth-child(2) { padding-left: 1.25rem }
  :is(#load, #files, #folders) tr > :nth-child(3) { width: 5.25rem }
  :is(#load, #files, #folders) td:nth-child(3) { font-size: 0.8125rem; line-height: 1.7 }
  #load tr > :nth-child(3) { width: 4rem }
}
@media print {
  :root { --page: #fff; font-size: 12px }
  body { max-width: none; padding: 0 }
  a { color: inherit; text-decoration: none }
  tr, .headline, .graph > svg, #weeks, .panel:not(:has(details.printed, .graph)) { break-inside: avoid }
  h2, .panel > .note { break-after: avoid }
  summary { color: var(--muted); list-style: none }
  .printed::details-content { content-visibility: visible }
  .graph { overflow: visible }
  .graph + details:not(.printed, [open]) { display: none }
  .graph > svg { min-width: 0 !important; max-height: 23cm; zoom: 0.8 }
  @supports selector(::details-content) { .printed > summary, table + .printed thead { display: none } }
}
`
